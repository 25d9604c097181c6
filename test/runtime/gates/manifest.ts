import { memorySource } from "actions-gen/runtime";
import { startApp } from "../../support/apps.js";

/** A feature for each kind of constraint, and `studio`, which nests them all. */
export const MANIFEST = `
products:
  pro: { kind: subscription, title: Pro, id: com.example.pro }
  team: { kind: subscription, title: Team }
  credits: { kind: consumable, title: Credits }
features:
  free:
    actions:
      run:
  native:
    constraints: { platforms: { web: any, ios: 17.10 } }
    actions:
      run:
  beta:
    constraints: { flag: beta }
    actions:
      run: { input: { "count?": integer }, urls: /beta, analytics: true }
      queued: { queue: work }
    features:
      child:
        actions:
          run:
  hints:
    constraints: { toggle: { default: true } }
  labs:
    constraints: { toggle: { default: false } }
  paid:
    constraints: { purchase: pro }
    actions:
      run: { queue: work }
      wipe: { destructive: true, urls: /wipe }
  either:
    constraints: { purchase: { any: [pro, team] } }
  both:
    constraints: { purchase: { all: [pro, team] } }
  metered:
    constraints: { purchase: { any: [team, { all: [pro, { product: credits, quantity: 5 }] }] } }
  studio:
    constraints: { flag: beta, permissions: camera }
    features:
      record:
        constraints: { purchase: pro, permissions: [microphone, camera, location] }
        actions:
          start:
`;

export const PRO = "com.example.pro";

/** An app whose sources hold these answers and no others. */
export function startGated(generated: any, answers: any = {}, options: any = {}) {
  const gates = {
    platform: answers.platform,
    flags: memorySource<unknown>(answers.flags),
    purchases: memorySource<unknown>(answers.purchases),
    permissions: memorySource<unknown>(answers.permissions),
  };
  return { ...gates, ...startApp(generated, { ...options, gates: { ...gates, ...options.gates } }) };
}
