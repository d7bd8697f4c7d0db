import { describe, expect, test } from 'vitest';
import { decodeLegacy, LEGACY_ENCODINGS } from '../../src/tags/legacy/encodings';
import { mergeTags } from '../../src/tags/merge';
import { bytesOf, encodeLegacy } from '../support/writers/tags';

function read(values, override) {
  return mergeTags([{ kind: 'id3v1', fields: values.map((value) => ({ name: 'ARTIST', value })) }], override).artists;
}

/** Each sample is one file: its fields lie between slashes. */
const SAMPLES = {
  'utf-8': 'Björk|Été|Жёлтый|父|밤|Łódź|Ελλάδα|Đêm mưa|Café/夜曲',
  latin1:
    'Björk|Jòga|Motörhead|Été|À la claire fontaine|Ça va|Où es-tu|Straße|Grüße|Mañana|¿Qué?|¡Olé!|Coração|São João|É|' +
    'Così|Perché no|Blåbær|Søvn|Þú og ég|Ágætis byrjun|Sjöjungfrun|Hyvää yötä|Ääniä|Äö|Déjà vu|Naïve|Zoë|½ Time|' +
    '©1999|20°C|Don´t|4×4|ÄÄNI|Für Élise|Niño|La bohème|Über|Größe|Æther|Être|Mëtäl Ümläüt|No. 5 · Allegro|Å',
  'windows-1251':
    'Кино|Ночь|Звезда|Любэ|ДДТ|Я свободен|группа крови|ЗЕМЛЯ|Ёлка|Осень (live)|Її очі|Червона рута|Българска роза|Ђурђевдан|Би-2',
  'koi8-r': 'Кино/Звезда|Северный ветер|Песни о дороге|Осень в городе|Аквариум',
  ibm866: 'Северный ветер|Песни о дороге',
  gbk: '北方的风|月亮代表我的心|红豆|十年|晴天|朋友|茉莉花|童年|后来|传奇|联通|小城故事|梁祝|第3首|爱 (Live)|青花瓷|吻别|未知艺术家',
  big5: '月亮代表我的心|紅豆|十年|晴天|朋友|茉莉花|後來|傳奇|小城故事|望春風|聽海|愛你一萬年|青花瓷',
  shift_jis: 'さくら|故郷|荒城の月|ファンファーレ|東京|夏祭り|未来へ|交響曲第５番|ｵｰﾌﾟﾆﾝｸﾞ|Love・ストーリー|花',
  'euc-jp': 'さくら|荒城の月|ファンファーレ',
  'euc-kr': '아리랑|사랑|봄날|고향의 봄|너를 위해|소녀|바람이 분다|서울|비와 당신|애국가|첫눈|가을 편지',
  'windows-1255': 'ירושלים של זהב|התקווה|שיר לשלום|אני ואתה|ערב של שושנים|לילה טוב|הללויה',
  'windows-1253': 'Αγάπη|Θάλασσα|Το τραγούδι μου|Συννεφιασμένη Κυριακή|ΕΛΛΑΔΑ/Η ΘΑΛΑΣΣΑ|Ο δρόμος|Νύχτα',
  'windows-1256': 'حبيبي|ألف ليلة وليلة|يا ليل|القدس|نور العين|زهرة المدائن',
  'windows-874': 'ความรัก|ลอยกระทง|คิดถึง|เพลงไทย|ฝนตก|แสงจันทร์',
  'windows-1250':
    'Dvořák|Má vlast/Příběh řeky|Łódź|Żółte róże|Dziwny jest ten świat/Pieśń|Małgośka|Život je šťastný|' +
    'Tavaszi szél/Erdő mellett/Gyűrű|Noć/Čaša/Još|Şi dacă/Ţara mea',
  'windows-1254': 'Şarkı/Yağmur|Aşkın ışığı|Üsküdar/Kâtibim/Ağlama değmez',
  'windows-1257': 'Žalioj girelėj/Mūsų dainos|Pūt, vējiņi/Dziesmu svētki',
};

describe.each(Object.entries(SAMPLES))('%s', (encoding, samples) => {
  test('is recognised', () => {
    const files = samples.split('|');
    const encode = (text) => encodeLegacy(text, encoding);
    expect(files.map((file) => read(file.split('/').map(encode)).join('/'))).toEqual(files);
  });
});

test("Windows-1252's own signs are kept", () => {
  const values = ['Don\x92t', '\x93Hi\x94', 'C\x9cur', 'A \x96 B', 'Wait\x85', '\x805'].map((text) => bytesOf(text));
  expect(values.flatMap((value) => read([value]))).toEqual(['Don’t', '“Hi”', 'Cœur', 'A – B', 'Wait…', '€5']);
});

test('a field too short to judge follows the others', () => {
  expect(read(['Я', 'Северный ветер'].map((text) => encodeLegacy(text, 'windows-1251')))).toEqual([
    'Я',
    'Северный ветер',
  ]);
});

test('UTF-8 may stand beside a code page', () => {
  expect(read([encodeLegacy('Ветер', 'utf-8'), encodeLegacy('Дорога', 'windows-1251')])).toEqual(['Ветер', 'Дорога']);
});

test.each(['utf-8', 'gbk'])('half a character at the end of a %s field is dropped', (encoding) => {
  const text = `A${'我们的时代'.repeat(3)}`;
  expect(read([encodeLegacy(text, encoding).subarray(0, 30)])).toEqual([text.slice(0, encoding === 'gbk' ? 15 : 10)]);
});

test('misread text that was saved again as Unicode is repaired, and sound text is not', () => {
  expect(read(['Ñåâåðíûé âåòåð'])).toEqual(['Северный ветер']);
  expect(read(['BjÃ¶rk'])).toEqual(['Björk']);
  for (const text of ['Hääyöaie', 'Þúsund ár', 'ÅÄÖ', '«Été»', 'SÃO', '°°°']) expect(read([text])).toEqual([text]);
});

test('the setting overrides the guess, but not Unicode', () => {
  expect(read([bytesOf('Björk'), 'Jòga'], 'windows-1251')).toEqual(['Bjцrk', 'Jòga']);
  expect(() => read([bytesOf('é')], 'klingon')).toThrow('The text encoding "klingon" is not supported');
});

test('every encoding of the menu can be decoded', () => {
  for (const { label } of LEGACY_ENCODINGS) expect(decodeLegacy(bytesOf('abc'), label)).toBe('abc');
});
