/** The browser's own fields for typing. */
export const TEXT_INPUTS =
  "textarea, input:not([type=button], [type=submit], [type=reset], [type=image], [type=checkbox], [type=radio], [type=range], [type=color], [type=file])";
