# Our query strings through a real Kannel on 127.0.0.1, with this script as its fake SMSC's client.
. "$(dirname "$0")/../harness.sh"

is_listening() {
    grep -qE "^ *[0-9]+: [0-9A-F]+:$(printf %04X "$1") [0:]+ 0A" /proc/net/tcp
}

wait_for_port() {
    local tries
    for ((tries = 0; tries < 300; tries++)); do
        if is_listening "$1"; then
            grep -q " 0100007F:$(printf %04X "$1") " /proc/net/tcp || fail "port $1 is open to the network"
            return
        fi
        sleep 0.1
    done
    fail "nothing listens on port $1" "$(tail ./*.log)"
}

start_kannel() {
    port=$((20000 + $$ % 2000 * 4))
    while is_listening $port || is_listening $((port + 1)) || is_listening $((port + 2)) ||
        is_listening $((port + 3)); do
        port=$((port + 4))
    done
    cat >kannel.conf <<END
group = core
admin-port = $((port + 1))
admin-interface = 127.0.0.1
admin-password = test
smsbox-port = $((port + 2))
smsbox-interface = 127.0.0.1
access-log = access.log

group = smsc
smsc = fake
port = $((port + 3))
our-host = 127.0.0.1
connect-allow-ip = 127.0.0.1

group = smsbox
bearerbox-host = 127.0.0.1
sendsms-port = $port
sendsms-interface = 127.0.0.1
global-sender = 100

group = sendsms-user
username = user
password = secret
max-messages = 3
concatenation = true
END
    servers=()
    trap 'kill "${servers[@]}"; wait' EXIT
    timeout -k 2 60 bearerbox kannel.conf >bearerbox.log 2>&1 &
    servers+=($!)
    wait_for_port $((port + 1))
    wait_for_port $((port + 2))
    wait_for_port $((port + 3))
    exec 3<>/dev/tcp/127.0.0.1/$((port + 3))
    timeout -k 2 60 smsbox kannel.conf >smsbox.log 2>&1 3>&- &
    servers+=($!)
    wait_for_port $port
}

# passes FILE PARTS: sends it by the manual's own recipe
passes() {
    local part sender recipient header text
    cp "$1" song.rtttl
    examples_of noktone.7 | sed -n '/^rtttl2nok -t kannel/,/^done/p' >recipe
    no_proxy='*' SENDSMS=http://127.0.0.1:$port/cgi-bin/sendsms NAME=user PASSWORD=secret \
        sh recipe >answers
    same "$(<answers)" "$(repeat "$2" '0: Accepted for delivery')"
    for ((part = 0; part < $2; part++)); do
        read -r -t 20 sender recipient _ header _ text <&3
        same "$sender $recipient" '100 +447700900123'
        echo "udh=$header&text=$text"
    done >arrived
    gives "$(rtttl2nok "$1" | nok2rtttl)" nok2rtttl arrived
}

test_a_tone_of_one_part_and_one_of_three_reach_the_smsc() {
    needs bearerbox smsbox curl
    start_kannel
    passes "$data/good-ionian.rtttl" 1
    passes "$data/good-three-parts.rtttl" 3
    exec 3>&-
}

# text PARTS TEXT
text() {
    local part
    no_proxy='*' curl -sS "http://127.0.0.1:$port/cgi-bin/sendsms?username=user&password=secret&to=200&text=$2" >&2
    for ((part = 0; part < $1; part++)); do
        read -r -t 20 _ <&3
    done
}

test_its_access_log_gives_the_tone_among_text_messages() {
    local tries
    needs bearerbox smsbox curl
    start_kannel
    text 1 'Your+code+is+024400'
    passes "$data/good-three-parts.rtttl" 3
    text 2 "$(repeat 20 'see+you+at+10+')"
    text 1 cafe00
    for ((tries = 0; tries < 100; tries++)); do
        ! grep -q cafe00 access.log || break
        sleep 0.1
    done
    exec 3>&-
    has "$(<access.log)" cafe00
    gives "$(rtttl2nok -t rtttl "$data/good-three-parts.rtttl")" nok2rtttl access.log
}

finish
