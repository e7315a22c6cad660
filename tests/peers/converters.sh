# Gammu and gnokii read what we write, and we read what they write, to the same notes.
. "$(dirname "$0")/../harness.sh"

# Both peers drop leading pauses and misread double dots, and neither keeps a Unicode title.
TUNES=(
    "$IONIAN"
    'Range:d=4,o=5,b=100:1c4,2d#5,e.6,8f#7,16g4,32a#6,8p,b,8b.4,2p,c#7'
    "$(rtttl2nok "$data/good-round.rtttl" | nok2rtttl)"
)

peer_convert() {
    export HOME=$PWD # neither may read or write the user's configuration
    case $1 in
    gammu) gammu copyringtone "$2" "$3" ;;
    gnokii) gnokii --ringtoneconvert "$2" "$3" ;;
    esac
}

# Gammu always writes loop 5, and gnokii the continuous style.
as_we_write_it() {
    rtttl2nok --strict --loop=0 --style=natural "$@" | nok2rtttl --strict
}

reads_our_payload() {
    needs "$1"
    rtttl2nok --strict --for="$1" -o ours.ott "$2"
    peer_convert "$1" ours.ott theirs.rttl
    same "$(as_we_write_it theirs.rttl)" "$(as_we_write_it "$2")"
}

reads_our_text() {
    needs "$1"
    as_we_write_it "$2" >ours.rttl
    # gnokii does not end the text in its buffer, and takes what is left on its stack for notes.
    { cat ours.rttl && printf '\0'; } >ended.rttl
    peer_convert "$1" "$([ "$1" = gammu ] && echo ours || echo ended).rttl" theirs.ott
    nok2rtttl --strict theirs.ott >back
    same "$(as_we_write_it back)" "$(<ours.rttl)"
}

# The peer reads the payload, and writes one of what it has read.
through() {
    peer_convert "$1" ours.ott theirs.ott >/dev/null && nok2rtttl -q --loop=0 --style=natural theirs.ott
}

# needs_its_row PEER TUNE: the peer gets the tune wrong by default, and with --for as we write it.
needs_its_row() {
    needs "$1"
    rtttl2nok -q --for="$1" -o ours.ott "$2"
    local expected
    expected=$(nok2rtttl ours.ott)
    same "$(through "$1")" "$expected"
    rm theirs.ott
    rtttl2nok -o ours.ott "$2"
    [ "$(through "$1")" != "$expected" ]
}

# has_the_habit PEER TUNE WARNING
has_the_habit() {
    needs "$1"
    warns "$3" rtttl2nok --for="$1" -o ours.ott "$2"
    through "$1" >theirs
    [ "$(<theirs)" != "$(nok2rtttl ours.ott)" ]
}

check 'gnokii needs the first scale' needs_its_row gnokii "$IONIAN"
check 'gnokii wraps a tempo' has_the_habit gnokii 'T:d=4,o=5,b=400:c,d' 'over 255'
check 'gnokii stretches a double dot' has_the_habit gnokii 'T:d=4,o=5,b=125:c,d..' 'double dot'
for peer in gammu gnokii; do
    check "$peer needs a Latin title" needs_its_row $peer 'Ноты:d=4,o=5,b=125:c6,d'
    check "$peer needs a loop written out" needs_its_row $peer 'T:d=4,o=5,b=125,l=2:c6,d6'
    check "$peer needs one pattern" needs_its_row $peer "T:d=4,o=6,b=125:$(repeat 150 c,d,)e"
    check "$peer drops a leading pause" has_the_habit $peer 'T:d=4,o=5,b=125:p,c,d' 'pauses at the start'

    for tune in "${TUNES[@]}"; do
        check "$peer reads our payload of ${tune%%:*}, and we its text" reads_our_payload $peer "$tune"
        check "$peer reads our text of ${tune%%:*}, and we its payload" reads_our_text $peer "$tune"
    done
done
finish
