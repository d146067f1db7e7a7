import json
import signal
import subprocess

from benchmarks.shops_data import write_shops
from dialogue.shops import Query, import_files
from tests.support import ANNAI, TOWN, annai


def test_import_list_show_export_remove(town):
    def run(*arguments):
        done = annai("shops", *arguments, "--db", town.url, env={"LC_ALL": "C"})
        assert done.returncode == 0, done.stderr
        return done

    extra = town.write("町/追加.csv", 'id,お店,lat,lon\nz,"=CMD()[red]\x1b[2J",35.1,136.9\ny,位置不明,,\n')
    import_files(town.database, [TOWN])
    report = run("import", extra, "--column", "name=お店", "--attribution", "某市 (CC BY 4.0)").stdout
    assert (
        "loaded 1 (1 new, 0 updated), skipped 1" in report
        and "no coordinates (line 3)" in report
        and "phone 0%" in report
    )
    listed = run("list", "--genre", "寿司")
    assert [line.split("\t")[0] for line in listed.stdout.splitlines()] == ["s1", "s2"] and "某市" in listed.stderr
    assert json.loads(run("show", "八雲堂", "--json").stdout)["parking_spaces"] == 12
    assert "z,'=CMD()[red] [2J," in run("export", "--source", "追加.csv").stdout
    assert run("remove", "r1", "--source", "追加.csv").stdout == "Removed 2 shops\n"
    failed = annai("shops", "show", "z", "--db", town.url)
    assert failed.returncode == 1 and "no shop has" in failed.stderr and "Traceback" not in failed.stderr


def test_a_killed_import_leaves_the_old_shops_and_never_blocks_a_search(any_town, tmp_path):
    import_files(any_town.database, [TOWN])
    store, before = any_town.store, any_town.shops
    write_shops(tmp_path / "first.csv", 300)
    write_shops(tmp_path / "second.csv", 10_000, seed=1)
    command = [ANNAI, "shops", "import", tmp_path / "first.csv", tmp_path / "second.csv", "--db", any_town.url]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as running:
        assert any(b"second.csv" in line for line in running.stderr)  # the first file is written by now
        running.send_signal(signal.SIGSTOP)
        try:
            assert store.search(Query((35.17, 136.9), 3e6)).total == len(before)
        finally:
            running.kill()
    assert any_town.shops == before
    assert import_files(any_town.database, [TOWN])[0].updated == len(before)
