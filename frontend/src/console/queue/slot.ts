import { refusal } from '../../bridge/http';
import { staffText } from '../../messages/staff';

/** A time as staff type it. */
export interface SlotForm {
  day: string;
  time: string;
  minutes: string;
}

export function whole(typed: string, field: string): number {
  if (!/^[1-9]\d{0,5}$/.test(typed.trim())) throw refusal(staffText.passes.notWhole, field);
  return Number(typed);
}

export const slotOf = ({ day, time, minutes }: SlotForm) => ({
  day,
  time,
  minutes: whole(minutes, 'minutes'),
});
