export default {
  base: "/course/notes/",
  head: [["script", { src: "https://example.edu/alphagamma/alphagamma.js" }]],
  markdown: { languages: ["c"], languageAlias: { alphagamma: "c" } },
  vue: { template: { compilerOptions: { isCustomElement: (tag) => tag === "alpha-gamma" } } },
};
