import type { StaffApi } from '../../bridge/staff';

export type ProgramsApi = Pick<StaffApi, 'Programs' | 'AddProgram' | 'RemoveProgram'>;
