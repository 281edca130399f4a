/** What a view gives to the dialog that saves its file. Where files go is for the entry point to say. */
export interface Saving {
  title: string;
  /** Takes the words that tell staff where the file is. */
  onsaved: (message: string) => void;
  onclose: () => void;
}
