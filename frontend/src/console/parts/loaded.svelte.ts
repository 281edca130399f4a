import { problemOf } from '../../bridge/problem';
import { explain } from '../../messages';

/** Something that a page reads from the hub, and why it could not. */
export class Loaded<Value> {
  value = $state.raw<Value>();
  error = $state('');
  #newest = 0;

  constructor(private readonly read: () => Promise<Value>) {}

  /** Never rejects. A slow answer does not replace a later one. */
  load = async (): Promise<void> => {
    const mine = ++this.#newest;
    try {
      const value = await this.read();
      if (mine === this.#newest) [this.value, this.error] = [value, ''];
    } catch (rejection) {
      if (mine === this.#newest) this.error = explain(problemOf(rejection));
    }
  };
}
