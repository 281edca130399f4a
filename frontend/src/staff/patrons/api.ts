import type { StaffApi } from '../../bridge/staff';

export type BlocksApi = Pick<StaffApi, 'IsLocalCard' | 'SetBlocked'>;

export type PatronsApi = BlocksApi &
  Pick<
    StaffApi,
    'Patrons' | 'AddPatron' | 'ChangePatron' | 'RemovePatron' | 'ClearWait' | 'Blocks'
  >;
