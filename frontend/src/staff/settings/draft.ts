import type { Setting } from '../../bridge/types';

/** A setting with what staff have typed, which may not be saved yet. */
export type Draft = Setting & { typed: string };

export const IDLE_TIMEOUT = 'idle_timeout';
export const OUT_OF_ORDER = 'out_of_order';

/** Starts editing `settings`, with the idle timeout first. */
export function draftsOf(settings: Setting[]): Draft[] {
  return settings
    .map((setting) => ({ ...setting, typed: setting.value }))
    .sort((a, b) => Number(b.key === IDLE_TIMEOUT) - Number(a.key === IDLE_TIMEOUT));
}

export const isWeekday = ({ key }: Setting) => /^hours\.\w+day$/.test(key);

/** Whether the setting bears on the servers that check cards. */
export const isAboutSources = ({ key }: Setting) => /^(auth|sip2|ldap)\./.test(key);
