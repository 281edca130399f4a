import type { Schemas } from '../../bridge/http';
import type { Option } from '../parts/Select.svelte';

export const branchOptions = ({ branches }: Schemas['Layout']): Option[] =>
  branches.map(({ id, name }) => ({ value: id, label: name }));

export const groupOptions = ({ branches, groups }: Schemas['Layout']): Option[] =>
  groups.map(({ id, name, branchId }) => ({
    value: id,
    label: name,
    under: branches.find((branch) => branch.id === branchId)?.name,
  }));
