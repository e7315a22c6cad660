/* Composer tunes as collections have them, and other notations inside strings and links. */
#include "finders.h"

#define C "8d2 8f2 4a2 8- 4b1"
#define D "4c1 4g1 2e3 4#c1"
#define K "28* 4 69 08 7**"
#define AS_C(name, bpm) name ":d=8,o=6,b=" #bpm ":d,f,4a,p,4b5\n"
#define AS_D(name, bpm) name ":d=4,o=5,b=" #bpm ":c,g,2e7,c#\n"
#define GNAT AS_C("Gnat", 160)
#define BOTH GNAT AS_D("Moth", 125)
#define NO_TEMPO "has no Tempo="

static const struct sample samples[] = {
    /* Records */
    {"[{\"id\":100,\"name\":\"Gnat\",\"by\":\"Me\",\"tempo\":\"160\",\"notes\":\"" C "\"},"
     "{\"notes\":\"" D "\",\"tags\":[\"a\",90],\"bpm\":125.0,\"songTitle\":\"Moth\"}]",
     BOTH, NULL},
    {"[{\"notes\":\"" C "\"},{\"title\":\"Moth\",\"bpm\":125,\"notes\":\"" D "\"}]",
     AS_C("", 112) AS_D("Moth", 125), NO_TEMPO},
    {"[{\"title\":\"Gnat\",\"bpm\":160},{\"notes\":\"" D "\"}]", AS_D("", 112), NO_TEMPO},
    {"{\"Gnat\": {\"bpm\": 160, \"by\": \"Me\", \"seq\": \"" C "\"}, 'Moth' => ['" D "', 125]}",
     BOTH, NULL},
    {"{\"bpm\": 160, \"seq\": \"" C "\"}", AS_C("", 160), NULL},
    {"{\"year\": 2001, \"songs\": [[160, \"" C "\"]]}", AS_C("", 160), "took the number 160"},
    {"{\"by\": \"Me\", \"songs\": [[57, \"" C "\"]]}", AS_C("", 112), NO_TEMPO},
    {"{\"artist_name\": \"Me\", \"song_tempo\": 160, \"song\": \"" C "\"}", AS_C("", 160), NULL},
    {"add(new Tone(\"Gnat\", 160,\n  \"" C "\"));\nadd(7, \"Moth\", 125, 2001, \"" D "\");", BOTH,
     NULL},
    {"f() { say(\"hi\", 100); x = \"a\"; y = 3 * 100; \"b\"; play(\"" C "\"); }", AS_C("", 112),
     NO_TEMPO},
    {"f(\"Gnat\", 100 + x, 160x, 100.5, \"" C "\")", AS_C("Gnat", 112), NO_TEMPO},
    {"from \"tones\"\nimport this\nplay(\"" C "\")", AS_C("", 112), NO_TEMPO},
    {"#define TEMPO 160\nTITLE = 'Gnat'\nX = '" C "'\nY = '" D "'", GNAT AS_D("", 112), NO_TEMPO},
    {"title = 'Gnat'\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\nx = '" C "'", AS_C("", 112), NO_TEMPO},
    {"a('Gnat', 160, 'T:d=4,o=5,b=125:c', '" C "')", "T:d=4,o=5,b=125:c\n" AS_C("", 112), NO_TEMPO},
    {"/* Gnat */\nx(tempo=160, codes=\"" C "\"); // Moth\nx(\"" D "\");", GNAT AS_D("", 112),
     "took 'Gnat'"},
    {"# Licence\n\n\nx = '" C "'", AS_C("", 112), NO_TEMPO},
    {"id,codes,artist,name,bpm\n100," C ",Me,Gnat,160\n200," D ",Me,Moth,125", BOTH, NULL},
    {"title;tempo;codes\nGnat;160;\n;;" D, AS_D("", 112), NO_TEMPO},
    {"1,Gnat,160," C "\n2|Moth|125|" D, BOTH, NULL},
    {"\"Gnat\",160," C "\nMo 'n' th\t125\t" D, GNAT AS_D("Mo 'n' th", 125), NULL},
    {"Hit 'm Up\t160\t" C "\nGoin'\t125\t" D, AS_C("Hit 'm Up", 160) AS_D("Goin'", 125), NULL},
    {"<a>\n<s><codes>" C "</codes><name>Gnat</name><bpm>160</bpm></s>\n<s>\n<codes>" D
     "</codes>\n<name>Moth</name>\n<bpm>125</bpm>\n</s>",
     BOTH, NULL},
    {"<s notes=\"" C "\" name=\"Gnat\" tempo=\"160\"/>\n<s name=\"Moth\" tempo=\"125\">" D "</s>",
     BOTH, NULL},
    {"<div><h3>Gnat</h3></div><p>Tempo: 160</p><input name=\"bpm\"/><pre>" C "</pre>", GNAT,
     "took 'Gnat'"},
    {"<tr><td>Gnat</td><td>160</td><td>" C "</td></tr><tr><td>" D "</td></tr>", GNAT AS_D("", 112),
     "took 'Gnat'"},
    {"- notes: " C
     "\n  tempo: 160\n  name: Gnat\n- name: Moth\n  id: 100\n  tempo: 125\n  notes: " D,
     BOTH, NULL},
    {"name=Gnat\nnotes=" C "\ntempo=160\n\nnotes=" D "\nname=Moth\ntempo=125", BOTH,
     "took the number 160"},
    {"name: Gnat\nnotes: " C "\ntempo: 160\nname: Moth\nid: 100\nnotes: " D, GNAT AS_D("Moth", 112),
     "took the number 160"},
    /* Lines */
    {"Title: Gnat\nTempo: 160\nComposer: " C "\n\nMoth - Tempo 125\n" D, BOTH, NULL},
    {"## Gnat\n\n160 bpm\n\n" C "\n2. Moth:\nNokia ringtone 125\n" D, BOTH, "took 'Moth'"},
    {"Gnat\n----\nA tone for your phone 160\n" C, GNAT, "took 'Gnat'"},
    {"Songs\n\nGnat 160\n" C "\nMoth (125)\n" D, BOTH, "took 'Moth'"},
    {"Blink 182\nTempo=160\n" C "\n007\nt=125 " D, AS_C("Blink 182", 160) AS_D("007", 125),
     "took '007'"},
    {"Gnat 158\n" C, GNAT, "took the number 158"},
    {"Opus 25\n" C "\n\nSong 1999\n" D, AS_C("Opus 25", 112) AS_D("Song 1999", 112), NO_TEMPO},
    {"Love Song tempo 160: " C "\nSymphony 40: " D, AS_C("Love Song", 160) AS_D("Symphony 40", 112),
     NO_TEMPO},
    {"Gnat\nComposer (Tempo=160): " C, GNAT, "took 'Gnat'"},
    {"Heading\n:Tempo=160:" C "\nHeading\nSong:Tempo=125:" D, AS_C("", 160) AS_D("Song", 125),
     "skipped this line"},
    {"Tempo 2:Tempo=160:" C, AS_C("Tempo 2", 160), NULL},
    {"Try " C, AS_C("Try", 112), "took 'Try'"},
    {"Gnat - 160 " C, GNAT, NULL},
    {"Gnat\n\n\n\n\n\n\n" C, AS_C("", 112), NO_TEMPO},
    {"Title: Hi\nTempo=125\n4c1\n4d1\n\n4e1 4f1", "Hi:d=4,o=5,b=125:c,d\n:d=4,o=5,b=112:e,f\n",
     NO_TEMPO},
    {"bpm=125\n4c, 4#d,\n\n2-", ":d=4,o=5,b=125:c,d#,2p\n", "in octave 1"},
    {"x2 " C, "", "1:1: error: 'x2'"},
    {"8 " C, "", "error"},
    {"Tempo=160\n" C "\n8x1 " D, "", "3:1: error: '8x1'"},
    /* No tunes */
    {"4C1\t4C2\n\n6C1 6C2 D\n\nsize 1a2 2b3\n\n8- 4- 2- 1-\n\n8c 4d 8e 8f", "", "found no tune"},
    /* Keys */
    {K, AS_C("", 112), NO_TEMPO},
    {"28* 4 69\n08\n7**\n", AS_C("", 112), "as one tune"},
    {"(Gnat):Tempo=160:(2)8* 4\n* Moth (Tempo=125): 1 5*",
     "(Gnat):d=8,o=6,b=160:d.,f\nMoth:d=4,o=5,b=125:c,g6\n", NULL},
    {"Hi:Tempo=125:1 2\nHo:Tempo=125\n3 4", "Hi:d=4,o=5,b=125:c,d\nHo:d=4,o=5,b=125:e,f\n", NULL},
    {"Title: Gnat\nTempo=160\n28* 4 69\n08 7**", GNAT, NULL},
    {"{title: 'Gnat', bpm: 160, keys: '" K "'}", GNAT, NULL},
    {"Title: Gnat\nTempo=160\nKeys: " K, GNAT, NULL},
    {"x = 1;\nGnat:Tempo=160:" C "\n\n" K " " K, GNAT, NULL},
    {"T:d=4,o=5,b=125:c\n\nx = '" K " " K "'", "T:d=4,o=5,b=125:c\n",
     "3:6: warning: skipped this, which"},
    {"Hi:Tempo=125:28* 4 6x 08", "", "not a key press"},
    {"38 3 49 5 088", "", "found no tune"},
    {"Words\n" K, "", "found no tune"},
    {K "\nWords", "", "found no tune"},
    {"tempo: 125\n1 2 3 4\n\ntempo: 125\n60 62 69", "", "found no tune"},
    {"f('x', 100, '(1) ');\n/*N4= 64*/ 1, 48, 1\ntempo = 100;\n1, 48, 1", "", "found no tune"},
    {"1D185\t1D189\t230\n1D18A\t1D18B\t220", "", "found no tune"},
    {"(555) 123 4*5", "", "found no tune"},
    /* iMelody */
    {"{\"m\":\"BEGIN:IMELODY\\r\\nNAME:H\\r\\n i\\r\\nBEAT:125\\r\\nMEL\\r\\n "
     "ODY:c2\\r\\nd2\\r\\nEND:IMELODY\"}",
     "Hi:d=4,o=5,b=125:c,d\n", NULL},
    {"s = \"BEGIN:IMELODY\\n\" +\n  \"BEAT:125\\n\" +\n  \"MELODY:c2#d2\\n\" +\n  \"END:IMELODY\";",
     ":d=4,o=5,b=125:c,d#\n", NULL},
    {"s = '''BEGIN:IMELODY\n    NAME:Hi\n    BEAT:125\n    MELODY:c2\n    END:IMELODY'''",
     "Hi:d=4,o=5,b=125:c\n", NULL},
    /* Links */
    {"[hear](http://example.org/?a=1&t=Caf%C3%A9+%E9%3Ad%3D4%2Co%3D5%2Cb%3D125%3Ac%23)",
     "Caf\u00E9 \u00E9:d=4,o=5,b=125:c#\n", NULL},
    {"<a href=\"p?t=My%20Song:d=4,o=5,b=125:c%23&amp;x=1\">", "My Song:d=4,o=5,b=125:c#\n", NULL},
    {"GET /play/A%3ad%3d4%2co%3d5%2cb%3d125%3ac HTTP/1.1", "A:d=4,o=5,b=125:c\n", NULL},
    {"noktone.html#text=%2F%2F%20A%3Ad%3D4%2Co%3D5%2Cb%3D125%3Ac%0AB's%3ATempo%3D125%3A4d1",
     "B's:d=4,o=5,b=125:d\n", "in this comment"},
    {"p?t=A%3Ad%3D4%2Co%3D5%2Cb%3D125%3Ac%2Cx", "", "1:39: error"},
    {"100%Effort+:d=4,o=5,b=125:c", "100%Effort+:d=4,o=5,b=125:c\n", NULL},
};

START_TEST(a_sample_gives_its_tunes)
{
    assert_sample(&samples[_i], RTTTL2NOK);
}
END_TEST

void add_collection_tests(TCase *tests)
{
    ADD_TABLE(tests, a_sample_gives_its_tunes, samples);
}
