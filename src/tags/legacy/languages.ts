export interface Alphabet {
  encodings: Record<string, number>;
  /** The lower-case letters outside ASCII, commonest first. */
  letters: string;
  /** Whether those letters stand among ASCII ones, as accented letters do, or make whole words. */
  isLatin?: boolean;
  /** Letters that only end a word. */
  finals?: string;
  /** Letters that hardly ever end one. */
  nonFinals?: string;
  /** Letters that hardly ever start one. */
  nonInitials?: string;
}

const latin = (letters: string, encodings: Record<string, number>, nonInitials = ''): Alphabet => ({
  letters,
  encodings,
  nonInitials,
  isLatin: true,
});
const western = (letters: string, priorBits = 0, nonInitials = ''): Alphabet =>
  latin(letters, { 'windows-1252': priorBits }, nonInitials);
const CENTRAL = { 'windows-1250': 3, 'iso-8859-2': 6 };

/** Each encoding's number is its prior in bits: what the text must gain before it is preferred to Western. */
export const ALPHABETS: readonly Alphabet[] = [
  western('éèàêçôîâûùëïœüæÿ'), // French
  western('üäößé', 0, 'ß'), // German
  western('óíáéñúüºª'), // Spanish
  western('ãçéáíóêõúâôàºª', 0, 'ãõ'), // Portuguese
  western('àèùòìé', 0.5), // Italian
  western('äöåé', 0.5), // Swedish, Finnish
  western('åøæé', 0.5), // Danish, Norwegian
  western('óéàèíòçúïü', 2), // Catalan
  western('ëéïèóöü', 2), // Dutch
  western('ðáíóþæöéúý', 2, 'ð'), // Icelandic
  western('ðíáøóúæý', 6, 'ð'), // Faroese
  western('äõüöšž', 3), // Estonian
  latin('łęążóśćńź', CENTRAL, 'ęąń'), // Polish
  latin('íáéěřýčžšůúňťďó', CENTRAL, 'ěýů'), // Czech
  latin('áíčýéžšúľťňôóäďĺŕ', { 'windows-1250': 4, 'iso-8859-2': 7 }, 'ý'), // Slovak
  latin('éáöóőíüúű', CENTRAL), // Hungarian
  latin('čšžćđ', CENTRAL), // Croatian, Serbian, Slovene
  latin('ăşţîâ', { 'windows-1250': 4 }), // Romanian
  latin('ıüşçğöİâî', { 'windows-1254': 3 }, 'ğ'), // Turkish
  latin('ėšųžįąūčę', { 'windows-1257': 5.5 }, 'ųę'), // Lithuanian
  latin('āēīšūņļžķčģ', { 'windows-1257': 5.5 }), // Latvian
  {
    letters: 'оаеинтрслвкмдпуяыьзбгйчюхжшцфщэёъ', // Russian
    encodings: { 'windows-1251': 2, 'koi8-u': 6, ibm866: 8 },
    nonInitials: 'ьыъ',
    nonFinals: 'ъ',
  },
  {
    letters: 'оаніиветрскдлумпязьбгчйхцїжюшєщфґ', // Ukrainian
    encodings: { 'windows-1251': 4, 'koi8-u': 10 },
    nonInitials: 'ьи',
  },
  { letters: 'аеиотнрсвлкдпмзяъгубчцйжщхшфюь', encodings: { 'windows-1251': 5 }, nonFinals: 'ъь' }, // Bulgarian
  { letters: 'аиоенрстјвдкулмпзгбчшцћњжљхфђџќѓѕ', encodings: { 'windows-1251': 6 } }, // Serbian, Macedonian
  { letters: 'аніырслектвудмяпоўзцьбгчйхшэжюёф', encodings: { 'windows-1251': 7 }, nonInitials: 'ьы' }, // Belarusian
  {
    letters: 'αοτιενρσκμπυλςηάίόέγδήωχθύφώβξζψϊϋΐ',
    encodings: { 'windows-1253': 5 },
    finals: 'ς',
    nonFinals: 'σβγδζθκλμξπφχψ',
  },
  { letters: 'יוהלארתמבשנםעדקחכפסגןטצזךףץ', encodings: { 'windows-1255': 5 }, finals: 'םןךףץ', nonFinals: 'מנכ' },
  {
    letters: 'اليمونربتعدهةسكحفقأجشطىصخزإضغثذءئآظؤپچگکژ',
    encodings: { 'windows-1256': 5 },
    finals: 'ةى',
  },
  {
    letters: 'านรอกเ่งม้ยัลวีดทสิตะปบคหแจพขใชไู็ืุ์โำึผถซณศญธษภฟๆฉฝ๊ฐฮ๋ฤฏฎฯฒฑฆฬฌ',
    encodings: { 'windows-874': 6 },
    nonInitials: 'า่้ัีิะู็ืุ์ำึๆ๊๋',
    nonFinals: 'เแใไโั',
  },
];

export const VOWELS = 'aeiouyàáâãäåæèéêëìíîïòóôõöøùúûüýœąęěůőűăıāēīūėįųаеёиоуыэюяіїєъαεηιουωάέήίόύώϊϋΐ';
/** Signs outside ASCII that turn up in titles. */
export const USUAL_SIGNS = '–—‘’“”„«»…•·°©®™´¡¿№×£€²½§\xa0،؟';
/** Those that may stand inside a word. */
export const JOINING_SIGNS = '’´‘·–—…\xa0';
