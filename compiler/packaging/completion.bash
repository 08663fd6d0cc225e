# Bash completion for bcsg. Commands, options and their values are read from --help each time, so
# they are those of the bcsg being typed. It does not need the bash-completion package.

# _bcsg_offer TYPED WORD...
_bcsg_offer() {
    local word
    for word in "${@:2}"; do
        [[ $word == "$1"* ]] && COMPREPLY+=("$word")
    done
}

# _bcsg_offer_files TYPED [PATTERN]
_bcsg_offer_files() {
    compopt -o filenames 2> /dev/null
    mapfile -t COMPREPLY < <({ compgen -d -- "$1"; compgen -f -X "!${2:-*}" -- "$1"; } | sort -u)
}

# _bcsg_offer_values TYPED OPTION VALUE MEANING, the last three as --help has them
_bcsg_offer_values() {
    local list='([a-z0-9]+, )+[a-z0-9]+ or [a-z0-9]+' words
    if [[ $2 == -o || $3 == FILE* ]]; then
        _bcsg_offer_files "$1"
    elif [[ $4 =~ $list ]]; then
        IFS=', ' read -ra words <<< "${BASH_REMATCH[0]/ or / }"
        _bcsg_offer "$1" "${words[@]}"
    fi
}

_bcsg() {
    local program=${1/#\~\//$HOME/} typed=$2 line
    local command_line='^  ([a-z][^ ]*)' option_line='^  (-[^ ]+)( ([^ ]+))? +(.*)'
    COMPREPLY=()

    if ((COMP_CWORD == 1)); then
        [[ $typed == -* ]] && _bcsg_offer "$typed" --help --version
        while IFS= read -r line; do
            [[ $line =~ $command_line ]] && _bcsg_offer "$typed" "${BASH_REMATCH[1]}"
        done < <("$program" --help 2> /dev/null)
        return 0
    fi

    local -A values=() meanings=()
    local operands=()
    while IFS= read -r line; do
        if [[ $line == usage:* ]]; then
            IFS=' ' read -ra operands <<< "${line#usage: * * }"
        elif [[ $line =~ $option_line ]]; then
            values[${BASH_REMATCH[1]}]=${BASH_REMATCH[3]}
            meanings[${BASH_REMATCH[1]}]=${BASH_REMATCH[4]}
        fi
    done < <("$program" "${COMP_WORDS[1]}" --help 2> /dev/null)
    ((${#operands[@]})) || return 0

    # Bash makes a word of each = and :, which joins the words around it into one argument.
    local i word option='' joined='' options_ended='' given=0
    for ((i = 2; i < COMP_CWORD; i++)); do
        word=${COMP_WORDS[i]}
        if [[ $word == [=:] ]]; then
            joined=yes
        elif [[ $option$joined ]]; then
            option='' joined=''
        elif [[ $options_ended || $word != -?* ]]; then
            given=$((given + 1))
        elif [[ $word == -- ]]; then
            options_ended=yes
        elif [[ ${values[$word]-} ]]; then
            option=$word
        fi
    done

    if [[ $option ]]; then
        _bcsg_offer_values "$typed" "$option" "${values[$option]}" "${meanings[$option]}"
    elif [[ $joined || ${COMP_WORDS[COMP_CWORD]-} == [=:] ]]; then
        return 0
    elif [[ $typed == -* && ! $options_ended ]]; then
        _bcsg_offer "$typed" "${!values[@]}"
    else
        for ((i = 0; i < given; i++)); do
            [[ ${operands[i]-} == [A-Z]*... ]] && given=$i
        done
        case ${operands[given]-} in
            G | G... | '[G]') _bcsg_offer_files "$typed" '*.bcsg' ;;
            FILE* | H... | *.txt) _bcsg_offer_files "$typed" ;;
            *) _bcsg_offer "$typed" "${!values[@]}" ;;
        esac
    fi
    return 0
}

complete -F _bcsg bcsg
