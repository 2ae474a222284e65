// The page's own words, in English and in Spanish. Messages about programs come from the module.

import { html } from "./dom.ts";
import type { Failure, Locale } from "./protocol.ts";

/** Each `{}` takes the next value. */
const LABELS = {
  language: ["Language", "Lenguaje"],
  program: ["Program", "Programa"],
  programs: ["Drafts and examples", "Borradores y ejemplos"],
  drafts: ["My drafts", "Mis borradores"],
  examples: ["Examples", "Ejemplos"],
  newProgram: ["New program", "Programa nuevo"],
  delete: ["Delete this draft", "Eliminar este borrador"],
  confirmDelete: [
    "Delete the draft {}? This cannot be undone.",
    "¿Eliminar el borrador {}? No se puede deshacer.",
  ],
  run: ["Run", "Ejecutar"],
  stop: ["Stop", "Detener"],
  format: ["Format", "Formatear"],
  options: ["Options", "Opciones"],
  open: ["Open", "Abrir"],
  save: ["Save", "Guardar"],
  share: ["Share", "Compartir"],
  help: ["Help", "Ayuda"],
  close: ["Close", "Cerrar"],
  theme: ["Light or dark", "Tema claro u oscuro"],
  otherLocale: ["ES", "EN"],
  switchLocale: ["Ver en español", "Show in English"],
  input: ["Input", "Entrada"],
  inputHint: ["What the program reads", "Lo que lee el programa"],

  stages: ["Stages", "Etapas"],
  tokens: ["Tokens", "Tokens"],
  tree: ["Tree", "Árbol"],
  symbols: ["Symbols", "Símbolos"],
  output: ["Output", "Salida"],
  replay: ["Replay", "Paso a paso"],
  derivation: ["Show the derivation tree", "Mostrar el árbol de derivación"],
  scope: ["Scope, level {}", "Alcance de nivel {}"],
  onLine: ["line {}", "línea {}"],
  onLines: ["lines {} to {}", "líneas {} a {}"],
  oneUse: ["1 use", "1 uso"],
  uses: ["{} uses", "{} usos"],
  noTokens: ["The program has no tokens yet.", "El programa todavía no tiene tokens."],
  noTree: ["The program has no tree yet.", "El programa todavía no tiene árbol."],
  noSymbols: ["The program declares nothing.", "El programa no declara nada."],
  lexicalErrors: [
    "Text with a lexical error gives no tokens.",
    "El texto con errores léxicos no produce tokens.",
  ],
  syntaxErrors: [
    "Text with a lexical or syntax error gives no tree.",
    "El texto con errores léxicos o sintácticos no produce árbol.",
  ],
  staticErrors: [
    "The program has errors, so the table may be incomplete.",
    "El programa tiene errores, así que la tabla puede estar incompleta.",
  ],
  noReplay: [
    "The program has errors, so there is no run to replay.",
    "El programa tiene errores, así que no hay ejecución que mostrar.",
  ],
  rowsCut: [
    "Only the first 100,000 rows are shown.",
    "Solo se muestran las primeras 100 000 filas.",
  ],

  problems: ["Errors and warnings", "Errores y advertencias"],
  fix: ["Fix", "Corregir"],
  explainCode: ["Explain {}", "Explicar {}"],
  goToLine: ["Go to line {}", "Ir a la línea {}"],
  hiddenReports: ["Not shown: {} more.", "Sin mostrar: {} más."],
  wrong: ["Wrong", "Incorrecto"],
  repaired: ["Repaired", "Corregido"],
  withOptions: [", with {}", ", con {}"],
  withInput: [", given the input {}", ", con la entrada {}"],
  completions: ["Completions", "Sugerencias"],
  controlCharacter: ["Control character", "Carácter de control"],
  cannotFormat: [
    "The program cannot be formatted until its syntax errors are repaired.",
    "No se puede formatear el programa mientras tenga errores de sintaxis.",
  ],
  tooLong: [
    "A program of more than 500,000 characters can be run, but is not analysed here.",
    "Un programa de más de 500 000 caracteres se puede ejecutar, pero aquí no se analiza.",
  ],

  welcome: [
    "Press Run, or `Ctrl`+`Enter`, and the output will appear here.",
    "Pulse Ejecutar, o `Ctrl`+`Intro`, y la salida aparecerá aquí.",
  ],
  ready: ["Not run yet", "Sin ejecutar"],
  running: ["Running…", "Ejecutando…"],
  restoring: ["Restoring the state…", "Recuperando el estado…"],
  finished: ["Finished", "Terminó"],
  failed: ["Finished with errors", "Terminó con errores"],
  stopped: ["Stopped", "Detenido"],
  stale: ["Edited since this run", "Modificado tras esta ejecución"],
  silent: ["The program printed nothing.", "El programa no escribió nada."],
  dropped: [
    "The output is long, so only its end is kept.",
    "La salida es larga, así que solo se conserva el final.",
  ],
  stoppedAtLine: [
    "Stopped at line {}. The prompt goes on from the lines before it.",
    "Se detuvo en la línea {}. La consola continúa a partir de las líneas anteriores.",
  ],
  entryStopped: [
    "Stopped. The variables are as they were before this entry.",
    "Se detuvo. Las variables quedan como estaban antes de esta entrada.",
  ],
  notRestored: [
    "An earlier line could not be repeated, so what it did is lost.",
    "No se pudo repetir una línea anterior, así que se perdió su efecto.",
  ],
  prompt: ["Prompt", "Consola"],
  promptHint: ["A line, .plot or .help", "Una línea, .plot o .help"],
  enter: ["Enter", "Enviar"],
  saveFile: ["Save {}", "Guardar {}"],
  stack: [
    "The program is nested deeper than the browser's stack allows. The langs command has more room.",
    "El anidamiento del programa supera lo que admite la pila del navegador. El comando langs dispone de más espacio.",
  ],
  memory: [
    "The program needs more memory than the browser gives.",
    "El programa necesita más memoria de la que da el navegador.",
  ],
  crash: [
    "langs has failed, through no fault of the program: {}",
    "langs ha fallado, y no es culpa del programa: {}",
  ],
  cannotStart: [
    "This browser cannot run the languages, which need WebAssembly: {}",
    "Este navegador no puede ejecutar los lenguajes, que necesitan WebAssembly: {}",
  ],

  stage: ["What Run prints", "Qué escribe Ejecutar"],
  stageRun: ["The program's output", "La salida del programa"],
  "stage-tokens": ["Tokens", "Los tokens"],
  "stage-ast": ["Syntax tree", "El árbol sintáctico"],
  "stage-parse-tree": ["Derivation tree", "El árbol de derivación"],
  "stage-check": ["Static errors", "Los errores estáticos"],
  strictHelp: [
    "Refuse the departures from the grammar that otherwise get a warning",
    "Rechaza las faltas de gramática que normalmente solo reciben una advertencia",
  ],
  linesHelp: [
    "Put a newline after each int or bool sent",
    "Añade un salto de línea tras cada int o bool enviado",
  ],
  python2Help: ["Print reals as Python 2 did", "Escribe los reales como lo hacía Python 2"],
  seedHelp: ["Make random numbers repeatable", "Hace que los números aleatorios se repitan"],
  maxStepsHelp: [
    "Stop after so many loop passes or samples",
    "Se detiene tras tantas iteraciones o muestras",
  ],

  link: ["Link", "Enlace"],
  linkHelp: [
    "The link holds the whole program, so nothing is sent to any server.",
    "El enlace contiene el programa entero, así que no se envía nada a ningún servidor.",
  ],
  linkIsLocal: [
    "This page is a file on your computer. Whoever gets the link adds its part from `#` on to the address of their own copy.",
    "Esta página es un archivo de su equipo. Quien reciba el enlace debe añadir la parte que empieza en `#` a la dirección de su propia copia.",
  ],
  linkRuns: ["Run the program when the link is opened", "Ejecutar el programa al abrir el enlace"],
  copy: ["Copy", "Copiar"],
  copied: ["The link has been copied.", "Se copió el enlace."],
  copyByHand: ["Select the link and copy it.", "Seleccione el enlace y cópielo."],
  linkTooLong: [
    "The program is too long for a link. Save it and send the file.",
    "El programa es demasiado largo para un enlace. Guárdelo y envíe el archivo.",
  ],
  badLink: ["This link cannot be opened: {}.", "No se puede abrir este enlace: {}."],
  missingField: ["it has no “{}=”", "le falta «{}=»"],
  badEncoding: [
    "its “{}” is cut short, or is not percent-encoded UTF-8 (a % is written %25)",
    "su «{}» está cortado o no es UTF-8 en codificación porcentual (un % se escribe %25)",
  ],
  badLanguage: [
    "there is no language “{}”; there are {}",
    "no existe el lenguaje «{}»; los que hay son {}",
  ],
  badOption: ["the playground has no option “{}” for {}", "aquí no existe la opción «{}» para {}"],

  cannotOpen: ["Cannot open {}: {}", "No se puede abrir {}: {}"],
  fileTooLarge: ["it is larger than the limit of 16 MiB", "el archivo supera el límite de 16 MiB"],
  savedAsUtf8: [
    "{} was saved as UTF-8, because its own encoding cannot hold this text.",
    "{} se guardó en UTF-8, porque su codificación original no admite este texto.",
  ],
  draftCopied: [
    "Another tab has changed this draft. Both versions are kept, and this one is now {}.",
    "Otra pestaña modificó este borrador. Se conservan las dos versiones, y esta se llama ahora {}.",
  ],
  unstored: [
    "The browser's storage is blocked or full, so your changes will be lost when this page is closed. Use Save to keep them in a file.",
    "El almacenamiento del navegador está bloqueado o lleno, así que sus cambios se perderán al cerrar esta página. Use Guardar para conservarlos en un archivo.",
  ],

  about: [
    "Everything runs in this page, with no network. What you edit is kept in this browser, under My drafts. Point at a token, a node or a name to see its text.",
    "Todo se ejecuta en esta página, sin red. Lo que usted edita se conserva en este navegador, en Mis borradores. Señale un token, un nodo o un nombre para ver su texto.",
  ],
  runKeys: ["`Ctrl` `Enter`", "`Ctrl` `Intro`"],
  formatKeys: ["`Shift` `Alt` `F`", "`Mayús` `Alt` `F`"],
  completeKeys: ["`Ctrl` `Space`", "`Ctrl` `Espacio`"],
  complete: ["Complete a word", "Completar una palabra"],
  nearestFix: ["Apply the nearest fix", "Aplicar la corrección más cercana"],
  nextProblem: ["Go to the next error", "Ir al error siguiente"],
  indent: ["Indent less or more", "Reducir o aumentar la sangría"],
  nextControl: [
    "Go to the next control, also from the editor",
    "Pasar al control siguiente, también desde el editor",
  ],
  licences: ["Licences", "Licencias"],
} satisfies Record<string, [english: string, spanish: string]>;

export type Label = keyof typeof LABELS;

export let locale: Locale = "en";

export function say(label: Label, ...values: (string | number)[]): string {
  return LABELS[label][locale === "en" ? 0 : 1].replaceAll("{}", () => String(values.shift()));
}

/** A sentence in which backquotes enclose code. */
export function prose(text: string): (Node | string)[] {
  return text
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 === 0 ? part : html("code", "", part)));
}

export function describeFailure({ reason, message }: Pick<Failure, "reason" | "message">): string {
  if (reason === "stack" || reason === "memory") return say(reason);
  return reason === "refusal" ? message : say("crash", message);
}

/** Also words the fixed parts of the page, whose attributes name their labels. */
export function setLocale(chosen: Locale) {
  document.documentElement.lang = locale = chosen;
  for (const element of document.querySelectorAll<HTMLElement>(
    "[data-text], [data-name], [data-hint]",
  )) {
    const { text, name, hint } = element.dataset as Record<string, Label | undefined>;
    if (text) element.replaceChildren(...prose(say(text)));
    if (name) element.ariaLabel = say(name);
    if (name && element.matches("button")) element.title = say(name);
    if (hint) element.setAttribute("placeholder", say(hint));
  }
}
