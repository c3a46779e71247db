# An adapter of protocol 1 whose terminal always shows a red "a". It refuses any other request.
say() { printf '{"id":%s%s}\n' "$id" "${1:+,$1}"; }

while read -r request; do
    id=${request#*\"id\":}
    id=${id%%[!0-9]*}
    case $request in
    *'"op":"hello"'*'"protocol":1'[,}]*)
        say '"protocol":1,"name":"myterm","version":"0.1","can":["color","color-index"]' ;;
    *'"op":"reset"'*'"cols":3,"rows":1'* | *'"op":"write"'*'"data":"'*)
        say ;;
    *'"op":"screen"'*)
        say '"rows":[[["a",1,"fg=1"],["",1,""],["",1,""]]],"cursor":[0,1]' ;;
    *)
        say '"error":"not a request of protocol 1"' ;;
    esac
done
