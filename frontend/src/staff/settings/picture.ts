/** What the settings give to the control that chooses an image. */
export interface PictureField {
  label: string;
  help: string;
  error: string;
  /** A data URL once saved, or empty. Until then, whatever the API takes for an image. */
  value: string;
  onchange: (value: string) => void;
}
