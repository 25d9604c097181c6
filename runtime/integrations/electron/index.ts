export { menuTemplate, type TemplateItem } from "./template.js";
