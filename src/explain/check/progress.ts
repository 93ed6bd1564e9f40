import { isTerminal } from '../../host/file-system';
import type { Host } from '../../host/host';
import { fileNameOf } from '../class-path/entry';
import { printable } from '../text';

const REDRAW_MILLIS = 100;
const LONGEST_NAME = 40;
const CLEAR_LINE = '\r\x1b[K';

/** One line on standard error that redraws itself, if that is a terminal. */
export class Progress {
  private readonly isShown: boolean;
  private done = 0;
  private nextDraw = 0;

  constructor(
    private readonly host: Host,
    private readonly total: number,
  ) {
    this.isShown = host.ownsProcess && isTerminal(2);
  }

  step(label: string): void {
    this.done++;
    if (!this.isShown || this.host.monotonicMillis() < this.nextDraw) return;
    this.nextDraw = this.host.monotonicMillis() + REDRAW_MILLIS;
    const name = printable(fileNameOf(label) || label).slice(-LONGEST_NAME);
    this.host.writeError(`${CLEAR_LINE}checking ${name}: ${this.done} of ${this.total} classes`);
  }

  end(): void {
    if (this.isShown) this.host.writeError(CLEAR_LINE);
  }
}
