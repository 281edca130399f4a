import type { StaffApi } from '../../bridge/staff';

export type PasswordApi = Pick<StaffApi, 'ChangePassword'>;
