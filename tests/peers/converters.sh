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
    rtttl2nok -o ours.ott $([ "$1" = gammu ] || echo --explicit-scale) "$2" # gnokii starts in scale 0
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

for peer in gammu gnokii; do
    for tune in "${TUNES[@]}"; do
        check "$peer reads our payload of ${tune%%:*}, and we its text" reads_our_payload $peer "$tune"
        check "$peer reads our text of ${tune%%:*}, and we its payload" reads_our_text $peer "$tune"
    done
done
finish
