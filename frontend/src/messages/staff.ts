// Apart from the index, so that it is loaded only with the views that staff see.

export { staff as staffText } from './staff.en';
