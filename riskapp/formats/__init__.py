"""Files to and from studies. Nothing here touches the disk: a file is a name and its bytes."""
