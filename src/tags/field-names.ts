/**
 * Every tag kind's names for each field. Where one tag has several of them, the earlier name wins.
 * Case, spaces, hyphens and underscores do not count, so "ALBUM ARTIST" and "Album_Artist" need no entries.
 */
// prettier-ignore
const NAMES = {
  //                  Vorbis, APE and free-form; ID3v2; MP4; ASF; RIFF, AIFF and Lyrics3; last resorts
  title:              'TITLE TIT2 TT2 ©nam INAM NAME ETT titl',
  artists:            'ARTIST TPE1 TP1 ©ART Author IART AUTH EAR ©aut perf PERFORMER',
  artistNames:        'ARTISTS WM/ARTISTS',
  album:              'ALBUM TALB TAL ©alb WM/AlbumTitle IPRD IALB EAL albm',
  albumArtists:       'ALBUMARTIST TPE2 TP2 aART WM/AlbumArtist IAAR ALBUMARTISTS',
  genres:             'GENRE TCON TCO ©gen gnre WM/Genre WM/GenreID IGNR',
  composers:          'COMPOSER TCOM TCM ©wrt ©com WM/Composer IMUS',
  comment:            'COMMENT COMM ©cmt Description WM/Comments ICMT ANNO COMT INF COMMENTS COMM:described',
  grouping:           'GROUPING GRP1 GP1 TIT1 TT1 ©grp WM/ContentGroupDescription CONTENTGROUP',
  year:               'DATE YEAR TDRC TYER TYE ©day WM/Year ICRD TDRL RELEASEDATE RecordDate ' +
                      'ORIGINALDATE ORIGINALYEAR TDOR TORY TOR WM/OriginalReleaseYear',
  track:              'TRACKNUMBER TRACK TRCK TRK trkn WM/TrackNumber ITRK IPRT',
  trackFromZero:      'WM/Track',
  trackTotal:         'TRACKTOTAL TOTALTRACKS WM/TrackTotal IFRM',
  disc:               'DISCNUMBER DISC TPOS TPA disk WM/PartOfSet DISKNUMBER',
  discTotal:          'DISCTOTAL TOTALDISCS',
  compilation:        'COMPILATION TCMP TCP cpil WM/IsCompilation ITUNESCOMPILATION',
  lyrics:             'SYLT SYNCEDLYRICS LYRICS USLT ©lyr WM/Lyrics LYR UNSYNCEDLYRICS',
  cueSheet:           'CUESHEET',

  titleSort:          'TITLESORT TSOT TST XSOT sonm WM/TitleSortOrder TITLESORTORDER',
  artistSort:         'ARTISTSORT TSOP TSP XSOP soar WM/ArtistSortOrder ARTISTSORTORDER',
  albumSort:          'ALBUMSORT TSOA TSA XSOA soal WM/AlbumSortOrder ALBUMSORTORDER',
  albumArtistSort:    'ALBUMARTISTSORT TSO2 TS2 soaa WM/AlbumArtistSortOrder ALBUMARTISTSORTORDER',
  composerSort:       'COMPOSERSORT TSOC TSC soco WM/ComposerSortOrder WM/ComposerSort',

  recordingId:        'MUSICBRAINZ_TRACKID UFID MusicBrainz/TrackId',
  trackId:            'MUSICBRAINZ_RELEASETRACKID MusicBrainz/ReleaseTrackId',
  albumId:            'MUSICBRAINZ_ALBUMID MusicBrainz/AlbumId',
  releaseGroupId:     'MUSICBRAINZ_RELEASEGROUPID MusicBrainz/ReleaseGroupId',
  artistId:           'MUSICBRAINZ_ARTISTID MusicBrainz/ArtistId',
  albumArtistId:      'MUSICBRAINZ_ALBUMARTISTID MusicBrainz/AlbumArtistId',

  trackGain:          'REPLAYGAIN_TRACK_GAIN RG_RADIO',
  trackPeak:          'REPLAYGAIN_TRACK_PEAK RG_PEAK RVA2_TRACK_PEAK',
  albumGain:          'REPLAYGAIN_ALBUM_GAIN RG_AUDIOPHILE',
  albumPeak:          'REPLAYGAIN_ALBUM_PEAK RVA2_ALBUM_PEAK',
  trackGainR128:      'R128_TRACK_GAIN',
  albumGainR128:      'R128_ALBUM_GAIN',
  trackAdjustment:    'RVA2_TRACK_GAIN RGAD_TRACK_GAIN',
  albumAdjustment:    'RVA2_ALBUM_GAIN RGAD_ALBUM_GAIN',
};

export type Field = keyof typeof NAMES;

export interface FieldMatch {
  field: Field;
  /** Lower is better. */
  rank: number;
}

const simplify = (name: string): string => name.replace(/[ _-]/g, '').toUpperCase();

const MATCHES = new Map<string, FieldMatch>();
for (const [field, names] of Object.entries(NAMES) as [Field, string][]) {
  names.split(' ').forEach((name, rank) => MATCHES.set(name, { field, rank }).set(simplify(name), { field, rank }));
}

export function matchField(name: string): FieldMatch | undefined {
  return MATCHES.get(name) ?? MATCHES.get(simplify(name));
}
