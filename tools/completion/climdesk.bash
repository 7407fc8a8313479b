# shellcheck shell=bash
# Completion for bash. The program itself knows its commands, options, views and stations.
_climdesk() {
    local words
    read -ra words <<<"${COMP_LINE:0:COMP_POINT}"
    [[ ${COMP_LINE:COMP_POINT-1:1} == ' ' ]] && words+=('')
    mapfile -t COMPREPLY < <("$1" complete -- "${words[@]:1}" 2>/dev/null)
    # bash replaces only what follows the last colon, as in knmi:260.
    local word=${words[${#words[@]} - 1]}
    [[ $word == *:* && $COMP_WORDBREAKS == *:* ]] && COMPREPLY=("${COMPREPLY[@]#"${word%:*}:"}")
    [[ ${COMPREPLY[0]} == */ ]] && compopt -o nospace
    return 0
}
complete -o default -F _climdesk climdesk
