import pytest

from stress_strength.files import write_whole


def test_a_failed_write_leaves_the_old_file_and_no_draft(tmp_path):
    target = tmp_path / "ledger.json"
    write_whole(target, "old")
    with pytest.raises(UnicodeEncodeError):
        write_whole(target, "new \ud800")
    assert [(path, path.read_text()) for path in tmp_path.iterdir()] == [(target, "old")]
