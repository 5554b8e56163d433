// What the label of a row or a column says that it holds.

/** In lower case and without accents. "DueDate" and "M1" are two words each, and a remark in brackets is none. */
export function wordsOf(label: string): string[] {
  const plain = label
    .replace(/(?<=\S)\s*[([][^()[\]]*[)\]]/g, " ")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase();
  return plain.replace(/\bm\/c/g, "mc").match(/\p{L}+|\d+/gu) ?? [];
}

const vocabulary = (words: string): ReadonlySet<string> => new Set(wordsOf(words));

const JOB = vocabulary(`job jobs order orders task tasks part parts product products lot batch item workpiece jobid
  auftrag aufträge aufgabe produkt werkstück trabajo trabajos tarea tareas pedido orden producto pieza lote tâche tâches
  travail travaux commande produit pièce lavoro lavori commessa ordine prodotto tarefa tarefas trabalho ordem produto
  peça zadanie zlecenie taak opdracht jobb iş sipariş pekerjaan работа задание задача заказ деталь
  工件 作业 任务 订单 ジョブ 仕事 작업`);
const MACHINE = vocabulary(`machine machines mach stage stages station stations workstation workcenter workcentre
  processor operation operations maschine maschinen stufe arbeitsgang anlage máquina máquinas etapa estación operación
  étape poste opération macchina macchine fase stazione estágio estação operação maszyna maskin makine makina mesin kone
  stroj станок машина операция 机器 机床 工序 設備 设备 機械 工程 マシン 기계`);
/** These name a job or a machine only with a number or a letter, as in "J3" and "Step B". */
const NUMBERED_JOB = vocabulary("j wo");
const NUMBERED_MACHINE = vocabulary("m mc op ws wc step phase process center centre proceso processo schritt м");
const OPERATION = vocabulary(`cut cutting cutter saw sawing drill drilling mill milling lathe turning grind grinding
  grinder weld welding paint painting polish polishing sand sanding press pressing punch punching bend bending stamping
  cast casting forging moulding molding machining assembly assemble assembling inspect inspection test testing pack
  packing packaging print printing bind binding fold folding sew sewing stitching wash washing dry drying dye dyeing
  ironing mix mixing bake baking oven cooling coat coating plating finishing cleaning filling labelling labeling cnc
  sägen bohren fräsen drehen schleifen schweißen schweissen lackieren montage zuschnitt verpacken corte costura pintura
  soldadura ensamble montaje empaque torno fresado découpe perçage soudage peinture assemblage emballage taglio
  saldatura verniciatura assemblaggio montagem embalagem`);
const TIME = vocabulary(`time times duration length processing proc pt ptime runtime hours minutes seconds days hrs
  mins zeit dauer bearbeitungszeit bearbeitungsdauer tiempo duración temps durée tempo durata duração czas tijd duur
  süre waktu время длительность 时间 加工时间 処理時間`);
const BESIDE_TIME = vocabulary(`process run work of in on de di du j i min h s estimated required procesamiento
  proceso traitement lavorazione processamento обработки`);
const DUE = vocabulary(`due duedate duedates deadline deadlines dd fällig fälligkeit fälligkeitstermin liefertermin
  termin frist échéance délai limite entrega vencimiento vencimento plazo prazo scadenza consegna срок 交期 交货期 納期`);
const WEIGHT = vocabulary(`weight weights wt weighting penalty importance gewicht gewichtung peso pesos poids
  pondération ponderación pénalité waga вес 权重 重み`);
const TOTAL = vocabulary(`total totals totale totaal sum suma soma somma summe somme gesamt gesamtzeit subtotal mean
  average avg makespan toplam razem итого всего сумма σ 合计 总计 合計`);
const CONSTRAINT = vocabulary(`release released ready arrival arrives available availability earliest setup setups
  changeover predecessor predecessors precedence successor successors transport transfer lag delivery quantity qty
  demand rüstzeit freigabe ankunft vorgänger menge llegada liberación cantidad arrivée disponibilité quantité rilascio
  chegada quantidade`);
const OTHER = vocabulary(`start end completion wait waiting idle slack flow lateness earliness tardiness late sequence
  rank position priority priorität prioridad priorité cost costs price profit value revenue kosten preis costo coste
  precio coût prix customer client kunde cliente remark remarks note notes comment comments bemerkung description status
  type family group category colour color size date week year`);
const NAME = vocabulary("id no nr num number nummer numero name nombre nom nome index idx code ref label unnamed sl");
const WORKER = vocabulary(`worker workers employee employees person people agent operator staff technician driver crew
  team contractor arbeiter mitarbeiter trabajador empleado operario ouvrier employé operaio trabalhador`);
const PLACE = vocabulary("from to origin destination east north easting northing coord coordinate coordinates lat lon");

/** The textbooks' symbols, as in p_j. */
const SYMBOLS: Readonly<Record<string, Role>> = { p: "time", t: "time", d: "due", w: "weight", r: "constraint" };

/**
 * A `job` or a `machine` is one of them, such as "Job 3"; `jobs` and `machines` head their names. An `operation` is a
 * machine by what it does. A `constraint` changes the problem in a way that no kind of schedule allows for.
 */
export type Role =
  | `${"job" | "machine"}${"" | "s"}`
  | "operation"
  | "time"
  | "due"
  | "weight"
  | "total"
  | "constraint"
  | "other"
  | "name"
  | "worker"
  | "place"
  | "unknown";

/** A number, a letter or a Roman numeral. */
export function isSerial(word: string): boolean {
  return /^(\d+|\p{Script=Latin}|[ivx]{2,4})$/iu.test(word);
}

const LONGEST_LABEL = 200;

export function roleOf(label: string): Role {
  const words = wordsOf(label.slice(0, LONGEST_LABEL));
  const has = (known: ReadonlySet<string>): boolean => words.some((word) => known.has(word));
  const hasNumbered = (known: ReadonlySet<string>): boolean =>
    words.some((word, at) => known.has(word) && isSerial(words[at + 1] ?? ""));
  const isOne = (known: ReadonlySet<string>): boolean =>
    words.some((word) => !known.has(word) && !NAME.has(word) && !JOB.has(word) && !MACHINE.has(word));
  if (words.length === 0) return label.includes("#") ? "name" : "unknown";
  if (has(TOTAL) || /^(min|max)(imum)?$/.test(words.join(" "))) return "total";
  if (has(DUE) || words.join(" ") === "delivery date") return "due";
  if (has(WEIGHT)) return /\b(kg|g|lbs?|t|tons?|earl\w+)\b/i.test(label) ? "other" : "weight";
  if (has(CONSTRAINT) || /\bset[ -]up\b/i.test(label)) return "constraint";
  if (has(OTHER) || /^finish(ed)? (time|at)$/.test(words.join(" "))) return "other";
  if (hasNumbered(MACHINE) || hasNumbered(NUMBERED_MACHINE)) return "machine";
  if (has(OPERATION)) return "operation";
  const fitsTime = (word: string): boolean =>
    [TIME, BESIDE_TIME, JOB, MACHINE].some((known) => known.has(word)) || /^\d+$/.test(word);
  if (has(TIME) && words.every(fitsTime)) return "time";
  if (has(WORKER)) return "worker";
  if (has(PLACE)) return "place";
  const first = words.find((word) => JOB.has(word) || MACHINE.has(word));
  if (first) return JOB.has(first) ? (isOne(JOB) ? "job" : "jobs") : isOne(MACHINE) ? "machine" : "machines";
  if (hasNumbered(NUMBERED_JOB)) return "job";
  return has(NAME) ? "name" : "unknown";
}

/** Any label of a total has one of these, which spares most of a million labels the work of `roleOf`. */
const HINT_OF_TOTAL = new RegExp(`${[...TOTAL].join("|")}|min|max|[^ -~]`, "i");

export const namesTotal = (label: string): boolean => HINT_OF_TOTAL.test(label) && roleOf(label) === "total";

/** A lone letter is a symbol only among symbols: in "A, B, C, D" it names a machine. */
export function rolesOfLabels(labels: readonly string[]): Role[] {
  const roles = labels.map(roleOf);
  const letters = labels.map((label, at) =>
    roles[at] === "unknown" ? /^([a-z])(?: ?[ij])?$/.exec(wordsOf(label).join(" "))?.[1] : undefined,
  );
  if (letters.some((letter) => letter && !Object.hasOwn(SYMBOLS, letter) && !"ij".includes(letter))) return roles;
  return letters.map((letter, at) => (letter ? (SYMBOLS[letter] ?? "name") : roles[at]));
}

/** Whether a header is that of a column of names or numbers for the rows. */
export function namesRows(label: string): boolean {
  if (/^(city|town|node|stop|from|[ij])$/i.test(label)) return true;
  return (
    /^(jobs|machines|name|worker)$/.test(roleOf(label)) && !/\d|[ _][A-Z]$/.test(label.replace(/^Unnamed: \d+/, ""))
  );
}

export function spelledAlike(one: string, other: string): boolean {
  const plain = (text: string): string => text.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim();
  return plain(one) === plain(other);
}

/** Time windows, demands and the like, which belong to a harder problem than a tour. */
const OF_ROUTING =
  /(^| )(ready|due|earliest|latest|early|late|opens?|opening|closes?|closing|windows?|tw|deadline|release|(start|end|begin) ?time|time (start|end|from|to)|service|demands?|load|capacity|quantity|qty|weight|volume|pickup|delivery|prize|profit|zeitfenster|bedarf|nachfrage|menge|demande|demanda|domanda|fenêtre|ventana)( |$)|^(start|end|from|to)$|^(time ?window|readytime|duedate|servicetime)/;

export const isConstraint = (name: string): boolean =>
  OF_ROUTING.test(
    name
      .replace(/([a-z])([A-Z])/g, "$1 $2")
      .replace(/\P{L}+/gu, " ")
      .toLowerCase(),
  );

/** Whether a header is another with more words, as "Finish M1" is "M1". */
export function echoes(name: string, other: string): boolean {
  const [words, core] = [name, other].map((label) => ` ${wordsOf(label).join(" ")} `);
  return core.length > 3 && words !== core && words.includes(core);
}
