# shellcheck shell=bash
# Bash completion for gilbert. It asks the program for its verbs and flags, so it is never stale.

_gilbert() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  # Bash splits --flag=value into three words.
  if [[ $current == = ]]; then
    current=
  elif [[ $previous == = ]]; then
    previous=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  local chosen=${COMP_WORDS[1],,} verb first rest verbs='' flags='' operand='' value=''
  while read -r verb first rest; do
    if [[ $first != --* ]]; then
      verbs+=" $verb"
      [[ $verb == "$chosen" ]] && operand=$first
    elif [[ $verb == "$chosen" ]]; then
      flags+=" $first"
      [[ $first == "${previous,,}" ]] && value=$rest
    fi
  done < <("${COMP_WORDS[0]/#\~/$HOME}" help --list 2>/dev/null)

  local wanted=(-W "$flags")
  if ((COMP_CWORD == 1)); then
    wanted=(-W "$verbs help --help --version")
  elif [[ $previous == help ]]; then
    wanted=(-W "$verbs")
  elif [[ $value == FILE* || (-z $value && $operand == FILE* && $current != -*) ]]; then
    compopt -o filenames 2>/dev/null
    wanted=(-f)
  elif [[ $value == *'|'* ]]; then
    wanted=(-W "${value//|/ }")
  elif [[ -n $value ]]; then
    wanted=(-W '')
  fi
  mapfile -t COMPREPLY < <(compgen "${wanted[@]}" -- "$current")
}

complete -F _gilbert gilbert
