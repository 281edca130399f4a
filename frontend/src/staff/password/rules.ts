import type { Problem } from '../../bridge/types';
import { staffText } from '../../messages/staff';

export const MIN_PASSWORD_LENGTH = 8;

/** What is wrong with a new staff password and its repetition, if anything. */
export function checkNewPassword(password: string, repeated: string): Problem | null {
  const text = staffText.newPassword;
  if ([...password].length < MIN_PASSWORD_LENGTH) {
    return { code: 'invalid', field: 'staffPassword', detail: text.short(MIN_PASSWORD_LENGTH) };
  }
  if (password !== repeated) return { code: 'invalid', field: 'repeated', detail: text.mismatch };
  return null;
}
