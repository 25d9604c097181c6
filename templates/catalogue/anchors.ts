import type { Action, Feature } from "../../schema/model/model.js";

export const featureAnchor = ({ id }: Feature): string => `feature-${id}`;

export const actionAnchor = ({ featureId, key }: Action): string => `action-${featureId}.${key}`;

export const typeAnchor = (name: string): string => `type-${name}`;

/** A name is any text, and an anchor is not. */
export const menuAnchor = (name: string): string =>
  `menu-${name.replace(/[^A-Za-z0-9.-]/g, (mark) => `_${mark.charCodeAt(0).toString(16)}_`)}`;
