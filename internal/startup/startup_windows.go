package startup

func prepare() {
	borrowConsole()
	exitInOtherAccounts()
}
