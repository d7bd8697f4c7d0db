/** The elements that are read, under their names in RFC 9559. */
// prettier-ignore
export const Id = {
  ebml: 0x1a45dfa3, docType: 0x4282, void: 0xec, crc32: 0xbf, segment: 0x18538067,
  seekHead: 0x114d9b74, seek: 0x4dbb, seekId: 0x53ab, seekPosition: 0x53ac, cues: 0x1c53bb6b,
  info: 0x1549a966, timestampScale: 0x2ad7b1, duration: 0x4489, title: 0x7ba9,

  tracks: 0x1654ae6b, trackEntry: 0xae, trackNumber: 0xd7, trackUid: 0x73c5, trackType: 0x83,
  flagEnabled: 0xb9, flagDefault: 0x88, codecId: 0x86, codecPrivate: 0x63a2, codecDelay: 0x56aa,
  audio: 0xe1, samplingFrequency: 0xb5, channels: 0x9f, bitDepth: 0x6264,
  contentEncodings: 0x6d80, contentEncoding: 0x6240, contentEncodingScope: 0x5032, contentEncodingType: 0x5033,
  contentCompression: 0x5034, contentCompAlgo: 0x4254, contentCompSettings: 0x4255,

  cluster: 0x1f43b675, timestamp: 0xe7, position: 0xa7, prevSize: 0xab, silentTracks: 0x5854,
  simpleBlock: 0xa3, encryptedBlock: 0xaf, blockGroup: 0xa0, block: 0xa1, discardPadding: 0x75a2,

  tags: 0x1254c367, tag: 0x7373, targets: 0x63c0, targetTypeValue: 0x68ca, tagTrackUid: 0x63c5,
  tagChapterUid: 0x63c4, tagAttachmentUid: 0x63c6, simpleTag: 0x67c8, tagName: 0x45a3, tagString: 0x4487,

  attachments: 0x1941a469, attachedFile: 0x61a7, fileName: 0x466e, fileMediaType: 0x4660, fileData: 0x465c,

  chapters: 0x1043a770, editionEntry: 0x45b9, editionFlagDefault: 0x45db, chapterAtom: 0xb6, chapterTimeStart: 0x91,
  chapterFlagHidden: 0x98, chapterFlagEnabled: 0x4598, chapterDisplay: 0x80, chapString: 0x85,
} as const;
