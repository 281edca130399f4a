import type { SessionID, StaffMethods } from './types';

type WithoutSession<Method> = Method extends (id: SessionID, ...args: infer Args) => infer Result
  ? (...args: Args) => Result
  : never;

/**
 * What signed-in staff can ask for. Whoever supplies it proves who they are.
 * A refused call rejects with something that `problemOf` can read.
 */
export type StaffApi = { [Name in keyof StaffMethods]: WithoutSession<StaffMethods[Name]> };
