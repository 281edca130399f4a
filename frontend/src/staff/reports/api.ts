import type { StaffApi } from '../../bridge/staff';

export type ReportsApi = Pick<StaffApi, 'Report'>;
