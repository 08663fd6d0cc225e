# Turns the `bcsg COMMAND --help` of each command in turn into the COMMANDS section of the man page.
# An option that an earlier command has with the same meaning is only named.

function roff(text,    escaped, i, character) {
    for (i = 1; i <= length(text); i++) {
        character = substr(text, i, 1)
        escaped = escaped (character in escapes ? escapes[character] : character)
    }
    return "\\&" escaped
}

function name_repeated_options(    i, earlier) {
    for (i = 1; i <= command_count; i++) {
        earlier = commands[i]
        if (earlier in repeated)
            print ".PP\nAs for \\fB" roff(earlier) "\\fR: " repeated[earlier] "."
        delete repeated[earlier]
    }
}

BEGIN {
    escapes["\\"] = "\\e"
    escapes["-"] = "\\-"
    escapes["'"] = "\\(aq"
    escapes["`"] = "\\(ga"
    escapes["\""] = "\\(dq"
}

/^usage: / {
    name_repeated_options()
    commands[++command_count] = $3
    print ".SS \"" roff(substr($0, length("usage: ") + 1)) "\""
    next
}

/^  -/ {
    name = "\\fB" roff($1) "\\fR"
    if ($0 in first_with) {
        earlier = first_with[$0]
        before = earlier in repeated ? repeated[earlier] ", " : ""
        repeated[earlier] = before name
        next
    }
    first_with[$0] = commands[command_count]
    # A value is one space from its option, and the meaning is further off.
    value = /^  [^ ]+ [^ ]/ ? " \\fI" roff($2) "\\fR" : ""
    sub(/^  [^ ]+( [^ ]+)? +/, "")
    print ".TP\n" name value "\n" roff($0)
    next
}

NF {
    sub(/^ +/, "")
    print roff($0)
}

END { name_repeated_options() }
