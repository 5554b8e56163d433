// Any text as ASCII that LaTeX sets with its own fonts, in OT1 or T1 and without a package.

/** Reads "character command character command ...". */
function commandsIn(list: string, written: (name: string) => string): [string, string][] {
  return Array.from(list.matchAll(/(\S) (\S+)/gu), ([, character, name]) => [character, written(name)]);
}

const MATH = String.raw`
  α \alpha β \beta γ \gamma δ \delta ε \varepsilon ϵ \epsilon ζ \zeta η \eta θ \theta ϑ \vartheta ι \iota κ \kappa
  λ \lambda μ \mu µ \mu ν \nu ξ \xi ο o π \pi ϖ \varpi ρ \rho ϱ \varrho σ \sigma ς \varsigma τ \tau υ \upsilon
  φ \varphi ϕ \phi χ \chi ψ \psi ω \omega Γ \Gamma Δ \Delta Θ \Theta Λ \Lambda Ξ \Xi Π \Pi Σ \Sigma Υ \Upsilon
  Φ \Phi Ψ \Psi Ω \Omega ≤ \leq ≥ \geq ≠ \neq ≈ \approx ≡ \equiv ∼ \sim ≪ \ll ≫ \gg ∝ \propto ± \pm ∓ \mp
  × \times ÷ \div · \cdot ⋅ \cdot − - ∞ \infty √ \surd ∑ \sum ∏ \prod ∫ \int ∂ \partial ∇ \nabla ∆ \Delta ∈ \in
  ∉ \notin ⊂ \subset ⊃ \supset ⊆ \subseteq ⊇ \supseteq ∪ \cup ∩ \cap ∅ \emptyset ∀ \forall ∃ \exists ¬ \neg
  ∧ \wedge ∨ \vee ⊕ \oplus ⊗ \otimes ∘ \circ • \bullet → \rightarrow ← \leftarrow ↔ \leftrightarrow ↑ \uparrow
  ↓ \downarrow ⇒ \Rightarrow ⇐ \Leftarrow ⇔ \Leftrightarrow ⟨ \langle ⟩ \rangle ℓ \ell ° ^\circ ′ ' † \dagger
  ‡ \ddagger § \mathsection ¶ \mathparagraph ⁺ ^+ ⁻ ^- ⁿ ^n`;

const WORDS = String.raw`
  \ textbackslash ~ textasciitilde ^ textasciicircum < textless > textgreater | textbar ß ss æ ae Æ AE œ oe Œ OE
  ø o Ø O ł l Ł L ı i – textendash — textemdash ‘ textquoteleft ’ textquoteright “ textquotedblleft
  ” textquotedblright … dots ¡ textexclamdown ¿ textquestiondown £ pounds € texteuro © copyright`;

const FORMS = new Map<string, string>([
  ...commandsIn(MATH, (name) => `$${name}$`),
  ...commandsIn(WORDS, (name) => `\\${name}{}`),
  ...commandsIn("Α A Β B Ε E Ζ Z Η H Ι I Κ K Μ M Ν N Ο O Ρ P Τ T Χ X", (letter) => letter),
  ...Array.from("⁰¹²³⁴⁵⁶⁷⁸⁹", (raised, digit): [string, string] => [raised, `$^${digit}$`]),
  ...Array.from("₀₁₂₃₄₅₆₇₈₉", (lowered, digit): [string, string] => [lowered, `$_${digit}$`]),
  ...Array.from("&%$#_{}", (special): [string, string] => [special, `\\${special}`]),
  // After \\ or a rule, these three would be read as its arguments.
  ...Array.from("[]*", (special): [string, string] => [special, `{${special}}`]),
  // The text font has curly quotes in their places, and babel makes a command of the first.
  ['"', "\\texttt{\\symbol{34}}"],
  ["`", "\\`{}"],
]);

const ACCENTS = new Map(
  Array.from("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327", (mark, i) => [
    mark,
    "`'^~=u.\"rHvdc"[i],
  ]),
);

/** A word may break after so many characters, so that a path stays on the page. */
const LONGEST_UNBROKEN = 24;

/** A character with its accents. One that the fonts lack is shown by its number, so that two names stay apart. */
function formOf(character: string): string {
  const known = FORMS.get(character);
  if (known !== undefined) return known;
  if (/^[ -~]$/.test(character)) return character;
  if (/^\p{Zs}$/u.test(character)) return " ";
  const [base, ...marks] = character.normalize("NFD");
  const accent = ACCENTS.get(marks[0]);
  if (marks.length === 1 && accent && /[a-z]/i.test(base))
    return `\\${accent}{${/[ij]/.test(base) && !"dc".includes(accent) ? `\\${base}` : base}}`;
  if (/^[α-ω]\u0301$/.test(base + marks.join(""))) return `$\\acute{${formOf(base).replaceAll("$", "")}}$`;
  const parts = Array.from(character);
  return parts.length > 1 ? parts.map(formOf).join("") : codePointOf(character);
}

function codePointOf(character: string): string {
  return `{[}U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}{]}`;
}

/** In a figure, a hyphen before a digit is a minus sign. */
export function latexText(text: string, isFigure = false): string {
  const characters = text.normalize("NFC").match(/\P{M}\p{M}*|\p{M}/gu) ?? [];
  let unbroken = 0;
  const forms = characters.map((character, i) => {
    const [before, after] = [characters[i - 1] ?? " ", characters[i + 1] ?? " "];
    // The mark of an estimate, which LaTeX's own tilde would set like an accent.
    if (character === "~" && /[ ([]/.test(before) && /[ \d-]/.test(after)) return "$\\sim$";
    if (character === "-" && (isFigure || before === "~") && before !== "e" && /\d/.test(after)) return "$-$";
    // Two of these would be joined into a dash or a quotation mark.
    const form = /[-',]/.test(character) && after === character ? `${formOf(character)}{}` : formOf(character);
    unbroken = character === " " ? 0 : unbroken + (form.includes("U+") ? 8 : 1);
    if (isFigure || unbroken <= LONGEST_UNBROKEN) return form;
    unbroken = 0;
    return `\\allowbreak{}${form}`;
  });
  return forms.join("");
}
