/** Text that means something to Markdown, Mermaid or HTML. */
export const MARKUP = [
  '</title></script><script>document.title="ran"</script><img src=x onerror=alert(1)>',
  '"] --> evil["x"]; click n0 "javascript:alert(1)" %%{init: {}}%%',
  "``` `a` | b \\| [link](to) ![picture](x) **bold** _slant_ ~~out~~ &amp; <!-- $x$",
  "# heading",
  "- item",
  "1. item",
  "---",
];

/** A manifest with the text in every place that takes any. */
export function manifestSaying(text: string) {
  const field = {
    type: [text, "other"],
    title: text,
    labels: { [text]: text },
    description: text,
    default: text,
  };
  return JSON.stringify({
    app: { name: text },
    types: { Thing: { [text]: field } },
    products: { pro: { title: text, description: text, id: text } },
    menus: {
      [text]: [{ action: `outer.inner.act(${JSON.stringify(text)}: ${JSON.stringify(text)})`, title: text }],
      main: [{ title: text, items: [{ role: text }, { menu: text, title: text }] }],
    },
    features: {
      outer: {
        title: text,
        description: `${text}\n\n${text}`,
        owner: text,
        when: false,
        reason: text,
        constraints: { flag: text, purchase: "pro", permissions: [text] },
        features: {
          inner: {
            actions: {
              act: {
                title: text,
                description: text,
                deprecated: text,
                analytics: { id: text, attributes: { [`${text}.`]: text } },
                keywords: text,
                category: text,
                errors: { [text]: { message: text, field: text } },
                keys: { key: "A", input: { [text]: text }, when: `${JSON.stringify(text)} != ''` },
                input: { [text]: field },
                output: "Thing",
              },
            },
          },
        },
      },
    },
  });
}

export const SHOP = `app: { name: Shop, schemes: shop, domains: shop.example }
types:
  Item: { sku: string, size?: { width: number } }
context:
  cart: Item[]
products:
  plus: { kind: subscription, title: Shop Plus }
  credit: { kind: consumable }
features:
  browse:
    description: Find things to buy.
    actions:
      search:
        title: Search the café
        input:
          query: { type: string, minLength: 2, description: What to look for }
          sort: { type: [price, name], default: name }
        output: Item[]
        keys: { default: [Mod+F, G S], mac: Meta+K }
        urls: [/search, { path: /s/:query, schemes: shop }]
  checkout:
    owner: payments
    constraints: { platforms: { web: any, ios: 17.10 }, flag: checkout }
    actions:
      empty: { title: Empty the cart, needs: cart, destructive: true }
    features:
      express:
        constraints: { purchase: { any: [plus, { product: credit, quantity: 3 }] } }
        actions:
          pay: { title: Pay at once, tool: true, description: Pays with the saved card. }
`;
