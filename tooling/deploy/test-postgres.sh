#!/usr/bin/env bash
# `npm run test:postgres [-- test files]`: runs the tests that depend on the database on a throwaway PostgreSQL 15, the
# oldest that is supported. POSTGRES_BIN names the folder of another version's programs. The tests use an ordinary role.
set -euo pipefail
cd "$(dirname "$0")/../.."

bin=${POSTGRES_BIN:-/usr/lib/postgresql/15/bin}
if [ ! -x "$bin/initdb" ]; then
  echo "There is no initdb in $bin. Install PostgreSQL 15, or set POSTGRES_BIN to the folder of its programs." >&2
  exit 1
fi
[ $# -gt 0 ] || set -- apps/server/test/{contract,dialect,postgres,runtime,examples,ords,upgrade,stores/postgres-store}

# Not under TMPDIR, which may be closed to the user that PostgreSQL runs as.
folder=$(mktemp -d /tmp/rowgate-postgres.XXXXXX)
owner=()
if [ "$(id -u)" = 0 ]; then
  chown nobody "$folder"
  owner=(setpriv --reuid nobody --regid "$(id -g nobody)" --clear-groups)
fi
postgres() { (cd "$folder" && LC_ALL=C ${owner[@]+"${owner[@]}"} "$bin/$1" -D cluster "${@:2}" >/dev/null); }
trap 'postgres pg_ctl stop --mode immediate || true; rm -rf "$folder"' EXIT

password=$(node -p 'crypto.randomUUID()')
port=$(node -e 'const s = net.createServer().listen(0, "127.0.0.1", () => { console.log(`${s.address().port}`); s.close(); })')
echo "$password" >"$folder/password"
chmod 644 "$folder/password"
postgres initdb --username admin --pwfile password --auth scram-sha-256 --encoding UTF8 --locale C.UTF-8 --no-sync
postgres pg_ctl start --log log -o "-p $port -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off"

"$bin/postgres" --version
ROWGATE_TEST_POSTGRES_URL="postgres://admin:$password@127.0.0.1:$port/postgres" npx vitest run "$@"
