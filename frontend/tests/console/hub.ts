import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const program = fileURLToPath(new URL('../../../build/bin/carrel-hub', import.meta.url));
if (!existsSync(program)) throw new Error(`${program} is missing: run make build`);

export interface Hub {
  /** The console's. */
  address: string;
  password: string;
  stop(): Promise<void>;
}

/** Runs carrel-hub until it is stopped. Resolves once it has printed a line labelled `last`. */
async function start(args: string[], last: string): Promise<Hub> {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  const ended = once(child, 'close');
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));
  const printed: Record<string, string> = {};
  for await (const line of createInterface(child.stdout)) {
    const [label, value] = line.split(': ');
    printed[label] = value;
    if (label !== last) continue;
    const stop = async () => void (child.kill(), await ended);
    return { address: printed.Console, password: printed.Password, stop };
  }
  throw new Error(`carrel-hub ${args.join(' ')} ended: ${log}`);
}

export const demo = () => start(['demo'], 'Token');

export function setUp(folder: string, password: string): void {
  execFileSync(program, ['setup', '--data-dir', folder], { input: `${password}\n`, stdio: 'pipe' });
}

export function serve(folder: string, console = '127.0.0.1:0'): Promise<Hub> {
  const ports = ['--listen', '127.0.0.1:0', '--console', console];
  return start(['serve', '--data-dir', folder, ...ports], 'Console');
}
