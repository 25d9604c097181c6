import { expect, test } from "vitest";
import { problemsOf } from "../../support/project.js";

const withConstraints = (constraints: string) => `products:
  pro: { kind: subscription, id: com.example.pro }
features:
  paid:
    constraints: ${constraints}
    actions:
      run:
`;

test.each([
  ["{ purchase: prro }", /^5:30 unknown-product: .*"prro".*mean "pro"/],
  ["{ purchase: com.example.pro }", /^5:30 unknown-product: .*store's id; use the key, "pro"/],
  ["{ purchase: { any: [pro, { all: [team] }] } }", /^5:51 unknown-product: .*"team"/],
  ["{ purchase: { product: gems, quantity: 2 } }", /^5:41 unknown-product: .*"gems"/],
  ["{ purchase: { product: pro, quantity: 0 } }", /^5:56 .*quantity/],
  ["{ purchase: { any: [] } }", /^5:\d+ .*any/],
  ["{ purchase: { any: [pro], all: [pro] } }", /^5:\d+ .*exactly one of product, any and all/],
  ["{ platforms: { ios: seventeen } }", /^5:38 invalid-version: "seventeen" is not a version/],
  ['{ platforms: { ios: ">=17" } }', /^5:38 invalid-version/],
  ["{ platforms: { ios: 17..4 } }", /^5:38 invalid-version/],
  ["{ platforms: { ios: -1 } }", /^5:38 invalid-version/],
  ["{ platforms: { ios: 1e3 } }", /^5:38 invalid-version/],
  ["{ flag: true }", /^5:26 .*use "toggle"/],
  ["{ flags: beta }", /^5:20 .*mean "flag"/],
])("the constraints %s give one located error", async (constraints, problem) => {
  expect(await problemsOf(withConstraints(constraints))).toEqual([expect.stringMatching(problem)]);
});

const withAttribute = (attribute: string) => `types:
  Token: { $type: string, sensitive: true }
  Card:
    number: { type: string, sensitive: true }
features:
  shop:
    actions:
      pay:
        analytics: { id: pay, attributes: [${attribute}] }
        input:
          amount: number
          pin: { type: string, sensitive: true }
          token: Token
          cards: Card[]
`;

test.each([
  ["pin", /^9:44 sensitive-field: .*"pin"/],
  ["token", /^9:44 sensitive-field: .*"token"/],
  ["cards", /^9:44 sensitive-field: .*"cards"/],
  ["amonut", /^9:44 .*mean "amount"/],
])("the analytics attribute %s gives one located error", async (attribute, problem) => {
  expect(await problemsOf(withAttribute(attribute))).toEqual([expect.stringMatching(problem)]);
});
