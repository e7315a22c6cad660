# Prints a command's completion for a shell, from the tables of options, types and devices. It reads
# their source, since a cross build cannot run the commands.
#     awk -v shell=bash|zsh|fish -v command=NAME -f completions.awk options.c types.c devices.c

# A row may go on over several lines.
/^    \{"/ { row = " " }
row != "" { row = row $0 }
row != "" && /\},$/ {
    last = split(row, piece, "\"") - 1
    if (FILENAME ~ /options\.c$/)
        add_option(piece[2], piece[4], piece[5], piece[last])
    else if (FILENAME ~ /types\.c$/)
        choices["TYPE"] = choices["TYPE"] " " piece[2]
    else
        choices["DEVICE"] = choices["DEVICE"] " " piece[2]
    row = ""
}

function add_option(name, value, columns, text,    column) {
    split(columns, column, / *, */)
    if (column[3] ~ /2/ && column[3] != toupper(command))
        return
    names[++count] = name
    takes[count] = value ~ /^=/ ? "needs" : value == "" ? "no" : "may"
    letters[count] = column[5] ~ /^'/ ? substr(column[5], 2, 1) : ""
    helps[count] = text
    sub(/; see below/, "", helps[count])
    gsub(/[][=]/, "", value)
    values[count] = value
    if (value ~ /^(STYLE|MODE)$/ || value ~ /^[a-z|]+$/) {
        text = value ~ /\|/ ? value : text
        gsub(/.*: | \(default\)|,| or/, "", text)
        gsub(/\|/, " ", text)
        choices[value] = " " text
    }
}

function words(i) {
    return substr(choices[values[i]], 2)
}

function quoted(text) {
    gsub(/'/, "'\"'\"'", text)
    return "'" text "'"
}

function for_bash(    i, all, action) {
    print "_" command "() {"
    print "    local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} start= joined="
    print "    # The shell has mostly, but not always, split --name=value at the equals sign."
    print "    case $option,$word in"
    print "    --*,=) word= joined== ;;"
    print "    =,*) option=${COMP_WORDS[COMP_CWORD - 2]} joined== ;;"
    print "    *,--*=*) option=${word%%=*} start=${word%%=*}= word=${word#*=} joined== ;;"
    print "    esac"
    print "    COMPREPLY=()"
    print "    case $option$joined in"
    for (i = 1; i <= count; i++) {
        all = all " --" names[i] (takes[i] == "needs" ? "=" : "")
        action = words(i) != "" ? "COMPREPLY=($(compgen -P \"$start\" -W '" words(i) "' -- \"$word\"))" : \
            values[i] == "FILE" ? ":" : \
            "compopt +o default" (values[i] == "DIR" ? " -o dirnames" : "") " 2>/dev/null"
        if (takes[i] != "no")
            print "    --" names[i] "=" (takes[i] == "needs" ? " | --" names[i] : "") \
                (letters[i] != "" ? " | -" letters[i] : "") ") " action " ;;"
    }
    print "    *) [[ $word != -* ]] || COMPREPLY=($(compgen -W '" substr(all, 2) "' -- \"$word\")) ;;"
    print "    esac"
    print "    [[ ${COMPREPLY[*]} != *= ]] || compopt -o nospace 2>/dev/null"
    print "    return 0"
    print "}"
    print "complete -o default -F _" command " " command
}

function for_zsh(    i, rest) {
    print "#compdef " command
    print "_arguments -s -S \\"
    for (i = 1; i <= count; i++) {
        rest = "[" helps[i] "]"
        if (takes[i] != "no")
            rest = rest (takes[i] == "may" ? "::" : ":") values[i] ":" (words(i) != "" ? "(" words(i) ")" : \
                values[i] == "FILE" ? "_files" : values[i] == "DIR" ? "_files -/" : " ")
        print "    " quoted("--" names[i] (takes[i] == "needs" ? "=" : takes[i] == "may" ? "=-" : "") rest) " \\"
        if (letters[i] != "")
            print "    " quoted("-" letters[i] (takes[i] == "needs" ? "+" : "") rest) " \\"
    }
    print "    '*:file:_files'"
}

function for_fish(    i) {
    for (i = 1; i <= count; i++)
        print "complete -c " command " -l " names[i] (letters[i] != "" ? " -s " letters[i] : "") \
            (values[i] ~ /^(FILE|DIR)$/ ? " -r" : takes[i] == "needs" ? " -x" : takes[i] == "may" ? " -f" : "") \
            (words(i) != "" ? " -a '" words(i) "'" : "") " -d " quoted(helps[i])
}

END {
    if (shell == "bash")
        for_bash()
    else if (shell == "zsh")
        for_zsh()
    else
        for_fish()
}
