/** What a feature is, and the scales on which measures become its few values. */

type Value = string | number | boolean;

/** Each feature's value, or its several values. One that is `undefined` does not apply. */
export type Features = Record<string, Value | Value[] | undefined>;

/** How many of `bounds` the value reaches. */
export function bucket(value: number, bounds: number[]): number {
  let reached = 0;
  while (reached < bounds.length && value >= bounds[reached]) reached++;
  return reached;
}

const SHARES = [0.01, 0.2, 0.4, 0.6, 0.8, 0.99];
const COLUMNS = [-12, -5, -2, 0, 1, 3, 6, 13];

export const level = (share: number): number => bucket(share, SHARES);
export const offset = (columns: number): number => bucket(columns, COLUMNS);

/** The number of a feature written `group.name=value`, if the model has it. */
export type NumberOf = (feature: string) => number | undefined;

/** Numbers one group of features. A book has millions, so each distinct one is spelt out only once. */
export function featureNumberer(group: string, numberOf: NumberOf): (features: Features, into: number[]) => void {
  const ABSENT = -1;
  const known = new Map<string, Map<Value, number>>();
  const add = (name: string, value: Value, into: number[]): void => {
    const values = known.get(name) ?? new Map<Value, number>();
    let number = values.get(value);
    if (number === undefined) {
      number = numberOf(`${group}.${name}=${value}`) ?? ABSENT;
      known.set(name, values.set(value, number));
    }
    if (number !== ABSENT) into.push(number);
  };
  return (features, into) => {
    for (const name in features) {
      const value = features[name];
      if (Array.isArray(value)) for (const each of new Set(value)) add(name, each, into);
      else if (value !== undefined) add(name, value, into);
    }
  };
}
