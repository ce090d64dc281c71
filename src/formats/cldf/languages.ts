/** An ungrammatical example is of no language, so CLDF has it link to an entry of its own, which has no codes. */
export const UNGRAMMATICAL_ENDING = "-ungrammatical";
export const UNGRAMMATICAL: RegExp = new RegExp(`${UNGRAMMATICAL_ENDING}$`);
