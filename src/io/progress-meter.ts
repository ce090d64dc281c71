export interface Progress {
  igt: number;
  /** How much of the work is done, from 0 to 1. Unknown if an input is a pipe. */
  share?: number;
}

/** Tells how far a run is by the bytes that it has read, allowing for the IGT that are read but not yet done. */
export class ProgressMeter {
  bytesRead = 0;
  igtRead = 0;
  private igtDone = 0;
  private readonly totalBytes: number;

  constructor(inputs: readonly { size?: number }[]) {
    this.totalBytes = inputs.reduce((sum, { size }) => sum + (size ?? Number.NaN), 0);
  }

  advance(count: number): Progress {
    this.igtDone += count;
    const share = (this.bytesRead / this.totalBytes) * (this.igtDone / this.igtRead);
    return { igt: this.igtDone, share: Number.isNaN(share) ? undefined : Math.min(share, 1) };
  }
}
