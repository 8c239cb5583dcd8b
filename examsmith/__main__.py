from examsmith.cli import main

main()
