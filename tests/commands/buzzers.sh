#!/bin/bash
# The types for a bare buzzer: each is read back or run, and has to play the same list of beeps.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

CORE=/usr/share/arduino/hardware/arduino/avr
TYPES=(sketch gcode beep grub routeros csv)

# Each of these prints a line "start hertz length" for each sound in the file "tune", and then the
# time at which the tune ends. A line of another form is an error.

play_sketch() {
    needs g++
    cat >arduino.h <<'END'
#include <stdint.h>
#include <stdio.h>
#define PROGMEM
#define pgm_read_word(address) (*(address))
static unsigned long now;
void setup();
unsigned long millis() { return now; }
void tone(uint8_t, uint16_t hertz, uint32_t length) { printf("%lu %u %u\n", now, hertz, length); }
void delay(uint32_t length) { now += length; }
int main() { setup(); printf("%lu\n", now); }
END
    g++ -Wall -Wextra -Werror -include arduino.h -x c++ tune -o sketch && ./sketch
}

play_gcode() {
    awk '/^;/ { next }
        !/^M300 S[0-9]+ P[1-9][0-9]*$/ || substr($3, 2) + 0 > 5000 { exit 1 }
        $2 != "S0" { print now + 0, substr($2, 2), substr($3, 2) }
        { now += substr($3, 2) }
        END { print now }' tune
}

play_beep() (
    # shellcheck disable=SC2317 # the tune calls it
    beep() {
        echo "$* -n" | xargs -n 7 | awk '!/^-f [1-9][0-9]* -l [0-9]+ -D [0-9]+ -n$/ || $2 >= 20000 { exit 1 }
            $4 > 0 { print now + 0, $2, $4 }
            { now += $4 + $6 }
            END { print now }'
    }
    # shellcheck source=/dev/null
    . ./tune
)

play_grub() (
    # shellcheck source=/dev/null
    . ./tune
    [[ $GRUB_INIT_TUNE == '60000 '* ]]
    xargs -n 2 <<<"${GRUB_INIT_TUNE#* }" | awk '$1 >= 65535 || $2 > 65535 || $2 < 1 { exit 1 }
        $1 > 0 { print now + 0, $1, $2 }
        { now += $2 }
        END { print now }'
)

play_routeros() {
    awk -F'[= ]' '/^#/ { next }
        !/^(:beep frequency=[0-9]+ length=[0-9]+ms; )?:delay [0-9]+ms;$/ { exit 1 }
        /^:beep/ { print now + 0, $3, $5 + 0 }
        { now += $NF }
        END { print now }' tune
}

play_csv() {
    awk -F, 'NR == 1 ? $0 != "hz,sound_ms,silence_ms" : !/^[0-9]+,[0-9]+,[0-9]+$/ { exit 1 }
        NR > 1 && $1 > 0 { print now + 0, $1, $2 }
        { now += $2 + $3 }
        END { print now }' tune
}

# plays TYPE TUNE BEEPS
plays() {
    exits 0 rtttl2nok -t "$1" -o tune "$2"
    same "$err" ''
    "play_$1" >beeps
    same "$(paste -sd, beeps)" "$3"
}

keeps_time() {
    rtttl2nok -t "$1" -o tune "T:d=7,o=5,b=149:$(repeat 1000 a,p,c,)"
    "play_$1" >beeps
    same "$(wc -l <beeps)" 2001
    awk '{ off = $1 - (NR - 1 + int(NR / 2)) * 240000 / 149 / 7 } off > 0.501 || off < -0.501 { exit 1 }' beeps
}

# A note of 210 seconds and a silence of 510 are too long for most of the fields.
splits_long_lengths() {
    rtttl2nok -t "$1" -o tune 'T:d=1,o=5,b=1:a,p,p,1024c'
    "play_$1" >beeps
    same "$(awk '$2 == 880 { if ($1 != sum) exit 1; sum += $3 } END { print sum }' beeps)" 210000
    same "$(tail -n 2 beeps | paste -sd,)" '720000 523 205,720234'
}

keeps_a_title_as_text() {
    local title
    # shellcheck disable=SC1003,SC2016 # these are meant as they stand
    for title in 'a */ b\' '$(touch x) `touch x`' '"; M112 ??/' $'a\nM112\r:b'; do
        rtttl2nok -q -t "$1" -o tune --title="$title" T:d=4,o=5,b=120:a
        "play_$1" >beeps
        same "$(paste -sd, beeps)" '0 880 438,500'
        [ ! -e x ]
    done
}

for type in "${TYPES[@]}"; do
    check "$type plays the notes, rests and styles" plays "$type" \
        'T:d=4,o=5,b=120:a4,8p,c,v=0,d,v=7,s=s,c9,s=c,a1' \
        '0 440 438,750 523 438,1750 8372 250,2250 55 500,2750'
    check "$type plays a loop, and a silence at the start" plays "$type" 'T:d=4,o=5,b=120,l=1:p,a' \
        "$([ "$type" = beep ] && echo '0 880 438,1000 880 438,1500' || echo '500 880 438,1500 880 438,2000')"
    check "$type starts each of 2,000 notes within half a millisecond" keeps_time "$type"
    check "$type splits long lengths" splits_long_lengths "$type"
    check "$type keeps a title as text" keeps_a_title_as_text "$type"
done

# Makes song.elf of song.ino.
compile_for_an_uno() {
    local file flags=(-mmcu=atmega328p -DF_CPU=16000000L -Os -ffunction-sections -fdata-sections
        -I"$CORE/cores/arduino" -I"$CORE/variants/standard")
    needs avr-gcc
    [ -d "$CORE" ] || skip 'arduino-core-avr is not installed'
    for file in main.cpp Tone.cpp wiring.c wiring_digital.c hooks.c; do
        avr-gcc "${flags[@]}" -w -c "$CORE/cores/arduino/$file"
    done
    avr-gcc "${flags[@]}" -Wall -Werror -include Arduino.h -x c++ -c song.ino
    avr-gcc "${flags[@]}" -Wl,--gc-sections ./*.o -o song.elf
}

test_a_sketch_compiles_for_an_uno_up_to_its_limit() {
    rtttl2nok -o song.ino "a */ b\\:d=4,o=5,b=120:$(repeat 4800 c,)"
    compile_for_an_uno
    # An Uno has 32,256 bytes of flash beside its bootloader, and 2,048 of RAM.
    avr-size song.elf | awk 'NR == 2 { exit !($1 > 28800 && $1 + $2 <= 32256 && $2 + $3 < 100) }'
    refuses 'try --excerpt' rtttl2nok -t sketch "T:d=4,o=5,b=120:$(repeat 4801 c,)"
}

# Prints the millisecond of each first edge at pin 8 after a silence, for 6.1 seconds.
simulate() {
    [ -f /usr/include/simavr/sim_avr.h ] || skip 'libsimavr-dev is not installed'
    cat >simulate.c <<'END'
#include <simavr/avr_ioport.h>
#include <simavr/sim_elf.h>
#include <stdio.h>
static avr_t *avr;
static void on_edge(avr_irq_t *irq, uint32_t high, void *last) {
    if (high && (*(double *)last == 0 || avr->cycle / 16e3 - *(double *)last > 2))
        printf("at %.3f\n", avr->cycle / 16e3);
    if (high)
        *(double *)last = avr->cycle / 16e3;
}
int main(void) {
    static elf_firmware_t firmware;
    static double last;
    elf_read_firmware("song.elf", &firmware);
    avr_init(avr = avr_make_mcu_by_name("atmega328p"));
    avr_load_firmware(avr, &firmware);
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('B'), 0), on_edge, &last);
    while (avr->cycle < 16e6 * 6.1 && avr_run(avr) < cpu_Done)
        continue;
}
END
    cc -O1 simulate.c -lsimavr -lelf -o simulate
    ./simulate 2>&1 | sed -n 's/^at //p'
}

test_a_sketch_keeps_time_in_a_simulator_and_loops() {
    rtttl2nok --for=arduino -o song.ino "T:d=16,o=7,b=750,s=s,l=15:$(repeat 100 c,e,g,)"
    compile_for_an_uno
    simulate >starts
    near "$(wc -l <starts)" 305 1
    awk 'NR == 1 { first = $1 } NR <= 300 { off = $1 - first - 20 * (NR - 1); if (off > 2 || off < -2) exit 1 }' starts
}

test_a_sketch_takes_a_free_pin_of_an_esp() {
    local board
    needs cpp
    rtttl2nok -o song.ino "$IONIAN"
    for board in ESP8266:4 ESP32:4 ARDUINO_ARCH_AVR:8; do
        has "$(cpp -D"${board%:*}" -x c++ song.ino)" "BUZZER_PIN = ${board#*:};"
    done
}

test_the_ending_chooses_the_type_in_both_commands() {
    local pair
    for pair in sketch:ino gcode:gcode routeros:rsc; do
        nok2rtttl -o "tune.${pair#*:}" "$IONIAN_HEX"
        rtttl2nok -t "${pair%:*}" "$IONIAN" | cmp - "tune.${pair#*:}"
    done
}

test_what_a_buzzer_cannot_play_gets_a_warning_or_an_error() {
    warns 'a sketch has only b0 to b9; shifted the whole tune up 1 octave' rtttl2nok -t sketch T::a0
    warns 'one volume' rtttl2nok -t csv T::c,v=9,d
    warns 'plays once' rtttl2nok -t csv T:l=15:c
    warns 'left out 1 note of less than a millisecond' rtttl2nok -t csv T:b=900:1024c,d
    local type
    for type in "${TYPES[@]}"; do
        refuses 'no note that sounds' rtttl2nok -t "$type" T::p
    done
    exits 1 rtttl2nok -t beep "$IONIAN" "$IONIAN"
    gives "$(rtttl2nok -t sketch "$IONIAN")" rtttl2nok -t sketch --for=arduino "$IONIAN"
    exits 2 rtttl2nok -t sketch --fit=1 "$IONIAN"
}

finish
