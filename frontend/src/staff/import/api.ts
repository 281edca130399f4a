import type { StaffApi } from '../../bridge/staff';

export type ImportApi = Pick<StaffApi, 'StartImport' | 'ImportStatus'>;
