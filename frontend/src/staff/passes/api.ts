import type { StaffApi } from '../../bridge/staff';
import type { Ticket } from '../../bridge/types';

export interface PassesApi extends Pick<StaffApi, 'MakePasses'> {
  /** Sends a sheet of the passes to a printer. */
  print(tickets: Ticket[]): Promise<unknown>;
}
