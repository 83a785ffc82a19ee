#!/bin/sh
# Takes the plate girder sample from build to archive, with keys that are thrown away at the end.
set -eu
out=build/signoff
keys=$(mktemp -d)
trap 'rm -rf "$keys"' EXIT
rm -rf "$out"
export FATIGUEBOOK_PASSPHRASE=throw-away FATIGUEBOOK_AUTHORITY_PASSPHRASE=throw-away FATIGUEBOOK_TIMESTAMP_URL=
export FATIGUEBOOK_TRUST="$out/authority.pem"
pdf=$out/C-001-rev-B.pdf

fatiguebook build samples/plate-girder.yaml -o "$out"
fatiguebook key authority "Example Consulting Engineers" -o "$keys" >/dev/null
cp "$keys/authority.pem" "$out"
for role in Preparer Checker Approver; do
    fatiguebook key issue "Example $role" --licence "EXAMPLE-$(echo $role | cut -c1)" \
        --authority "$keys/authority.p12" -o "$keys/$role.p12" >/dev/null
    fatiguebook sign "$pdf" --as "$(echo $role | tr '[:upper:]' '[:lower:]')" --key "$keys/$role.p12" >/dev/null
    echo "Signed by Example $role"
done
fatiguebook archive "$pdf" -o "$out/archive" --require approved
fatiguebook verify "$out/archive" --deep
