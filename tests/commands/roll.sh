#!/bin/bash
# The type svg.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

# xpath EXPRESSION: in roll.svg, which must be well formed
xpath() {
    xmllint --xpath "$1" roll.svg
}

test_a_roll_has_each_note_with_its_name_and_an_axis_in_seconds() {
    needs xmllint
    gives '' rtttl2nok -o roll.svg 'T:d=4,o=5,b=125:c,p,d#,2c6'
    same "$(xpath '//*[@class="name"]/text()' | xargs)" 'c5 d#5 c6'
    # 700 pixels from the 44th are 5 beats, or 2.4 seconds.
    same "$(xpath '//*[@class="note"]/@x' | xargs)" 'x=44.0 x=324.0 x=464.0'
    same "$(xpath 'string(//*[text()="2 s"]/@x)')" 627.3
    same "$(xpath 'count(//*[@class="sms"])')" 0
}

test_a_mark_stands_where_each_further_sms_begins() {
    local first second mark='(//*[@class="sms"])[1]'
    needs xmllint jq
    rtttl2nok -o roll.svg "$data/good-three-parts.rtttl"
    same "$(xpath '//*[@class="part"]/text()' | xargs)" 'SMS 2 SMS 3'
    first=$(rtttl2nok "$data/good-three-parts.rtttl" | head -c 256)
    second=$(xpath "$mark/../@data-start + (substring-before(substring($mark/@d, 2), ' ') - 44) div $mark/../@data-scale")
    near "$second" "$({ nok2rtttl -q --salvage -t json "$first" || true; } | jq .seconds)" 0.01
}

test_800_notes_go_into_rows_and_keep_their_width() {
    needs xmllint
    rtttl2nok -q -o roll.svg "T:d=8,o=5,b=125:$(repeat 200 c,e,g,c6,)"
    near "$(xpath 'count(//*[@class="note"][@width >= 12])')" 800 22 # a row's end can cut one
    same "$(xpath 'count(//*[@class="note"][@x + @width > /*/@width])')" 0
}

test_a_title_stays_text_in_a_roll() {
    local title
    needs xmllint
    for title in '</title><a>' '&lt; "]]>' 'Ноты'; do
        rtttl2nok -q -o roll.svg --title="$title" "$IONIAN"
        same "$(xpath 'string(//*[@class="title"])')" "$title"
    done
}

finish
