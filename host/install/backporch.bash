# Bash completion for backporch and backporch-sim. Commands, options, settings and their values are
# read from the programs' own help, so they cannot go out of date. No board is touched.
#
# The functions share the variables `help`, `current`, `previous` and `owner`.

_backporch_offer() {
    mapfile -t COMPREPLY < <(compgen -W "$1" -- "$current")
}

_backporch_files() {
    compopt -o default 2>/dev/null
}

# The shell splits NAME=VALUE at the equals sign. Sets `owner` to the NAME of a value being typed.
_backporch_read_words() {
    current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} owner=
    COMPREPLY=()
    if [[ $current == = ]]; then
        owner=$previous current=
    elif [[ $previous == = ]]; then
        owner=${COMP_WORDS[COMP_CWORD - 2]}
    fi
}

_backporch_options() {
    _backporch_offer "$(grep -oE '^  (-., )?--[a-z-]+(, --[a-z-]+)*' <<<"$help" | grep -oE -- '--[a-z-]+')"
}

# NAME or NAME=VALUE of a setting. The arguments are the program, and what follows a name.
_backporch_setting() {
    local settings
    settings=$("$1" set --help 2>/dev/null)
    if [[ -z $owner ]]; then
        _backporch_offer "$(sed -n "s/^  \([a-z][a-z-]*\) .*(default.*/\1$2/p" <<<"$settings")"
        [[ -z $2 ]] || compopt -o nospace 2>/dev/null
    elif [[ $owner =~ ^[a-z-]+$ ]]; then
        _backporch_offer "$(sed -n "s/^  $owner  *\([a-z0-9-]*, .*\) (default.*/\1/p" <<<"$settings" | tr -d ,)"
    fi
}

# Completes the value of an option, and fails if no value is due. The option's row of help says what
# it takes: a FILE, one of "a|b", or one of the words "a, b or c" with which its text begins.
_backporch_option_value() {
    local option=${owner:-$previous} argument text word='[a-z0-9.-]+'
    [[ $option =~ ^--?[a-z-]+$ ]] || return 1
    read -r argument text < <(sed -En "s/^  ((-., )?$option|$option, --[a-z-]+) ([^ ])/\3/p" <<<"$help")
    [[ -n $argument ]] || return 1
    if [[ $argument == *FILE* ]]; then
        _backporch_files
    elif [[ $argument == *'|'* ]]; then
        _backporch_offer "$(tr '|' '\n' <<<"$argument" | grep -v '[A-Z]')"
    elif [[ $text =~ ^(($word,\ )*$word)\ or\ ($word)($|\ \(|[:\;]) ]]; then
        _backporch_offer "${BASH_REMATCH[1]//,/} ${BASH_REMATCH[3]}"
    fi
    return 0
}

_backporch() {
    local program=${COMP_WORDS[0]} help current previous owner commands command= word
    _backporch_read_words
    commands=$("$program" --help 2>/dev/null | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p')
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        [[ -z $command && $'\n'$commands$'\n' == *$'\n'"$word"$'\n'* ]] && command=$word
    done
    help=$("$program" $command --help 2>/dev/null)
    _backporch_option_value && return 0
    case $current:$command in
    -*) _backporch_options ;;
    *:) _backporch_offer "$commands" ;;
    *:get) _backporch_setting "$program" '' ;;
    *:set) _backporch_setting "$program" = ;;
    *:norm) owner=norm && _backporch_setting "$program" ;;
    *) [[ ${help%%$'\n'*} != *FILE* ]] || _backporch_files ;;
    esac
    return 0
}

_backporch_sim() {
    local program=${COMP_WORDS[0]} help current previous owner i
    _backporch_read_words
    for ((i = 1; i < COMP_CWORD; i++)); do
        if [[ ${COMP_WORDS[i]} == -- ]]; then
            declare -F _command_offset >/dev/null && _command_offset $((i + 1))
            return 0
        fi
    done
    help=$("$program" --help 2>/dev/null)
    if [[ $previous == --set || $owner == [a-z]* ]]; then
        _backporch_setting "${program%-sim}" =
    elif ! _backporch_option_value; then
        _backporch_options
    fi
    return 0
}

complete -F _backporch backporch
complete -F _backporch_sim backporch-sim
