export { explainReason } from "../messages/reasons.js";
