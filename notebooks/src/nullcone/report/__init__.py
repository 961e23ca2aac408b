"""The command `submit.sh report`: one self-contained page about a dataset."""
