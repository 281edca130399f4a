import type { StaffApi } from '../../bridge/staff';

export type SettingsApi = Pick<StaffApi, 'Settings' | 'SaveSettings' | 'TestSources'>;
