import type { StaffApi } from '../../bridge/staff';

export type HealthApi = Pick<StaffApi, 'Examine'>;
